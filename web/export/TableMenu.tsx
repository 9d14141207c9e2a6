import type { ReactNode } from 'react';
import { Icon } from '../components/Icon.tsx';
import { Menu } from '../components/Menu.tsx';
import { saveFile } from './save.ts';
import { csvOf, jsonOf, type DataTable } from './table-files.ts';

export function TableMenu({ title, ...table }: DataTable & { title: string }): ReactNode {
  return (
    <Menu label={`Export the table ${title}`} face={<Icon name="download" />} className="icon-button">
      <button onClick={() => saveFile(title, 'csv', new Blob([csvOf(table)], { type: 'text/csv' }))}>
        Save as CSV
      </button>
      <button
        onClick={() => saveFile(title, 'json', new Blob([jsonOf(table)], { type: 'application/json' }))}
      >
        Save as JSON
      </button>
    </Menu>
  );
}
