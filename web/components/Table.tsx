import type { ReactNode } from 'react';
import type { WordTable } from '../../figures/page.ts';
import { dataOf } from '../export/table-files.ts';
import { TableMenu } from '../export/TableMenu.tsx';

interface Props extends WordTable {
  readonly labelColumns: number;
  /** With one, the table can be folded away. */
  readonly title?: string;
  readonly folded?: boolean;
}

export function Table(props: Props): ReactNode {
  const { title, folded, labelColumns } = props;
  const body = (
    <>
      <TableMenu title={title ?? 'Table'} {...dataOf(props, labelColumns)} />
      <Cells {...props} />
    </>
  );
  if (title === undefined) return <div className="exportable untitled">{body}</div>;
  return (
    <details className="exportable" open={!folded}>
      <summary>{title}</summary>
      {body}
    </details>
  );
}

function Cells({ title, header, labelColumns, rows }: Props): ReactNode {
  const align = (column: number): string | undefined => (column < labelColumns ? undefined : 'number');
  return (
    // It takes the focus, so that the keyboard can scroll it.
    <div className="table" role="group" aria-label={`Table: ${title ?? header.join(', ')}`} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {header.map((title, column) => (
              <th key={column} className={align(column)}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column} className={align(column)}>
                  {cell.split('\n').map((line, i) => (i === 0 ? line : <small key={i}>{line}</small>))}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
