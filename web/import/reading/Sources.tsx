import type { ReactNode } from 'react';
import { Section } from '../../components/Section.tsx';
import { Listing, Name } from '../Listing.tsx';
import { plainly, type SettingName } from './remedies.ts';
import type { FilePreview, Reader } from './requests.ts';
import { Setting, Tick } from './Setting.tsx';

const ROLES = ['x', 'y', 'sample', 'group'] as const;
const KINDS: Record<FilePreview['kind'], string> = {
  POINTS: 'Points',
  STUDY_TABLE: 'Study table',
  LONG_TABLE: 'Long table',
  OUTLINE: 'Outline',
  IMAGE: 'Image',
  UNREADABLE: 'Unreadable',
};

/** The files, what each is used for, and the columns of one. */
export function Sources({ reader, onShow }: { reader: Reader; onShow: (name: string) => void }): ReactNode {
  const { reading, change, files, file } = reader;
  const hasColumns = file?.table && file.kind !== 'STUDY_TABLE';
  const roles: SettingName[] = reading.frames ? ['frame-column'] : ['sample-column', 'group-column'];
  const settings = (names: readonly (SettingName | false)[]): ReactNode =>
    names.map((name) => name && <Setting key={name} {...{ name, reader }} />);
  const row = (each: FilePreview): ReactNode => (
    <li
      key={each.name}
      aria-current={each === file}
      className={reading.skip?.includes(each.name) ? 'dropped' : undefined}
    >
      <button
        title={each.name}
        aria-label={`Show the rows of ${each.name}`}
        onClick={() => onShow(each.name)}
      >
        <Name text={each.name.replace(/^.*\//, '')} />
      </button>
      <Use {...reader} file={each} />
    </li>
  );
  return (
    <Section
      title="Columns and settings"
      note={files.length > 1 ? 'These apply to every file. Choose a file to see its first rows.' : undefined}
    >
      <div className="sources">
        <Listing items={files} row={row} />
        <div className="columns">
          {file?.table ? (
            <TableTop table={file.table} name={file.name} />
          ) : (
            file && (
              <p className="muted">
                {file.problem ? plainly(file.problem) : `${file.name} has no columns to choose.`}
              </p>
            )
          )}
          <div className="fields settings">
            {settings([
              files.some(({ sheets }) => sheets.length > 1) && 'sheet',
              ...(hasColumns ? ['columns' as const, ...roles] : []),
            ])}
          </div>
          <div className="fields settings">
            {settings(['window', files.some(({ regions }) => regions.length > 1) && 'regions'])}
            <Tick
              label="A sequence of frames"
              isOn={reading.frames}
              onChange={(frames) => change({ frames, truth: undefined, frameColumn: undefined })}
            />
          </div>
          <details>
            <summary>More settings</summary>
            <div className="fields settings">
              {settings(['where', 'decimal', 'encoding', 'coordinates', 'clip'])}
              {files.length > 1 && (
                <Tick
                  label="Take groups and outlines from the names"
                  isOn={reading.asFolder}
                  onChange={(asFolder) => change({ asFolder })}
                />
              )}
            </div>
          </details>
        </div>
      </div>
    </Section>
  );
}

function Use({ reading, change, file: { name, kind } }: Reader & { file: FilePreview }): ReactNode {
  const skip = reading.skip ?? [];
  const use = skip.includes(name)
    ? 'skip'
    : (['window', 'truth'] as const).find((role) => reading[role] === name);
  function choose(next: string): void {
    const [window, truth] = (['window', 'truth'] as const).map((role) =>
      role === next ? name : role === use ? undefined : reading[role],
    );
    change({ window, truth, skip: next === 'skip' ? [...skip, name] : skip.filter((each) => each !== name) });
  }
  return (
    <select
      aria-label={`Use of ${name}`}
      className={kind === 'UNREADABLE' && !use ? 'stray' : undefined}
      value={use ?? ''}
      onChange={({ target }) => choose(target.value)}
    >
      <option value="">{KINDS[kind]}</option>
      {kind !== 'IMAGE' && kind !== 'STUDY_TABLE' && <option value="window">The window</option>}
      {reading.frames && <option value="truth">True positions</option>}
      <option value="skip">Leave out</option>
    </select>
  );
}

function TableTop({ table, name }: { table: NonNullable<FilePreview['table']>; name: string }): ReactNode {
  const roles = table.columns.map((_, k) => ROLES.find((role) => table[role] === k));
  return (
    <div className="table table-top" role="group" aria-label={`The first rows of ${name}`} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {table.columns.map((column, k) => (
              <th key={k} className={roles[k] && 'used'}>
                {column || `Column ${k + 1}`}{' '}
                {roles[k] && roles[k] !== column.toLowerCase() && (
                  <span className="badge busy">{roles[k]}</span>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.slice(0, 5).map((cells, row) => (
            <tr key={row}>
              {roles.map((role, k) => (
                <td key={k} className={role && 'used'}>
                  {cells[k]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
