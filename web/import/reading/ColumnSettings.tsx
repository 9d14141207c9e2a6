import { useState, type ReactNode } from 'react';
import { CommitInput } from '../CommitInput.tsx';
import { SETTING_LABELS } from './remedies.ts';
import type { Reader } from './requests.ts';

export type Options = readonly (readonly [value: string, label: string])[];

interface ChoiceProps {
  readonly label: string;
  readonly value?: string | null;
  readonly options: Options;
  /** What choosing nothing means. */
  readonly blank?: string;
  readonly isBroad?: boolean;
  readonly onChange: (value?: string) => void;
}

export function Choice({
  label,
  value,
  options,
  blank = 'Automatic',
  isBroad,
  onChange,
}: ChoiceProps): ReactNode {
  // One chosen for another file still applies.
  const foreign = value && !options.some(([each]) => each === value) ? [[value, value]] : [];
  return (
    <label className={`field ${isBroad ? 'broad' : ''}`}>
      {label}
      <select value={value ?? ''} onChange={({ target }) => onChange(target.value || undefined)}>
        <option value="">{blank}</option>
        {[...options, ...foreign].map(([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

/** By name where that is safe, as other files may have the column elsewhere; otherwise by position. */
function columnOptions({ file }: Reader): Options {
  return (file?.table?.columns ?? []).map((name, k, names) => {
    const isNamed =
      name !== '' && !/^(\d+|none)$|[,=]/i.test(name) && names.indexOf(name) === names.lastIndexOf(name);
    return isNamed ? [name, name] : [String(k + 1), `Column ${k + 1}${name && ` (${name})`}`];
  });
}

/** x and y, or the four columns of a box. They are read only once all are chosen. */
export function CoordinateColumns(reader: Reader): ReactNode {
  const { reading, change, file } = reader;
  const options = columnOptions(reader);
  const [partial, setPartial] = useState<(string | undefined)[]>();
  const found = [file?.table?.x, file?.table?.y].map((index) => options[index ?? -1]?.[0]);
  const chosen = partial ?? reading.columns ?? found;
  function choose(next: (string | undefined)[]): void {
    const isWhole = new Set(next.filter(Boolean)).size === next.length;
    setPartial(isWhole ? undefined : next);
    if (isWhole) change({ columns: next as string[] });
  }
  function reset(): void {
    setPartial(undefined);
    change({ columns: undefined });
  }
  const isBox = chosen.length === 4;
  const labels = isBox
    ? ['Corner x', 'Corner y', 'Far x, or width', 'Far y, or height']
    : ['x column', 'y column'];
  return (
    <>
      {labels.map((label, k) => (
        <Choice
          key={k}
          {...{ label, options }}
          blank="Choose…"
          value={chosen[k]}
          onChange={(value) => choose(chosen.map((old, at) => (at === k ? value : old)))}
        />
      ))}
      <p className="aside">
        {partial && <small>Choose a different column for each.</small>}
        {options.length > 3 && (
          <button
            className="link"
            onClick={() => choose(isBox ? chosen.slice(0, 2) : [...chosen, undefined, undefined])}
          >
            {isBox ? 'Read the rows as points' : 'Read the rows as boxes'}
          </button>
        )}
        {(reading.columns ?? partial) && (
          <button className="link" onClick={reset}>
            Find the columns automatically
          </button>
        )}
      </p>
    </>
  );
}

export function RoleColumn({ role, ...reader }: Reader & { role: 'sample' | 'group' | 'frame' }): ReactNode {
  const [options, key] = [columnOptions(reader), `${role}Column` as const];
  const found = role === 'frame' ? undefined : options[reader.file?.table?.[role] ?? -1]?.[1];
  // A sample may be told by two columns, such as a plant and its section.
  const [first, second] = reader.reading[key]?.split(',') ?? [];
  const choose = (...columns: (string | undefined)[]): void =>
    reader.change({ [key]: columns.filter(Boolean).join() || undefined });
  return (
    <>
      <Choice
        label={SETTING_LABELS[`${role}-column`]}
        blank={found && !first ? `${found} (found)` : undefined}
        options={role === 'frame' ? options : [['none', 'None'], ...options]}
        value={first}
        onChange={choose}
      />
      {role === 'sample' && first && first !== 'none' && (
        <Choice
          label="together with"
          blank="No other"
          options={options}
          value={second}
          onChange={(value) => choose(first, value)}
        />
      )}
    </>
  );
}

export function RowFilter(reader: Reader): ReactNode {
  const conditions = (reader.reading.where ?? []).map((condition) => condition.split(/=(.*)/));
  const [picked, setPicked] = useState(reader.filterColumn);
  const [column, values] = [conditions.at(0)?.[0] ?? picked, conditions.map(([, value]) => value)];
  function filter(by: string | undefined, kept: readonly string[]): void {
    setPicked(by);
    const where = by && kept.length > 0 ? kept.map((value) => `${by}=${value}`) : undefined;
    if (where ?? reader.reading.where) reader.change({ where });
  }
  const options = columnOptions(reader);
  return (
    <>
      {options.length > 0 ? (
        <Choice
          label={SETTING_LABELS.where}
          isBroad
          blank="Keep all rows"
          options={options}
          value={column}
          onChange={(by) => filter(by, [])}
        />
      ) : (
        <label className="field">
          {SETTING_LABELS.where}
          <CommitInput
            placeholder="type"
            value={column ?? ''}
            onCommit={(by) => filter(by || undefined, values)}
          />
        </label>
      )}
      {column && (
        <label className="field">
          is one of
          <CommitInput
            placeholder="1, 3"
            value={values.join(', ')}
            onCommit={(text) => filter(column, text.split(/\s*,\s*/).filter(Boolean))}
          />
        </label>
      )}
    </>
  );
}
