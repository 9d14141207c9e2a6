import { useState, type ReactNode } from 'react';
import { spell } from '../api/graphql.ts';
import type { Option } from './declarations.ts';
import { Help } from './Help.tsx';

interface Props {
  readonly option: Option;
  /** The name of its control, which `readOptions` looks for. */
  readonly path: string;
}

const NUMBER = String.raw`[+\-]?(\d+\.?\d*|\.\d+)([eE][+\-]?\d+)?`;
const NUMBER_LIST = {
  pattern: String.raw`\s*${NUMBER}([\s,]+${NUMBER})*\s*`,
  title: 'Numbers, separated by commas',
  placeholder: 'numbers, with commas',
};

export function labelOf({ name }: Option): string {
  if (name === 'fov') return 'Field of view';
  return name.length === 1
    ? name
    : name[0].toUpperCase() + name.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

export function OptionField({ option, path, brief = false }: Props & { brief?: boolean }): ReactNode {
  const { kind, choices, defaults, required, description } = option;
  const help = brief ? null : <Help option={option} />;
  if (kind === 'OBJECT' || (kind === 'STRING' && option.list)) return <Rows option={option} path={path} />;
  if (option.list && kind !== 'NUMBER') {
    return (
      <fieldset className="field">
        <legend>{labelOf(option)}</legend>
        <div className="choices">
          {choices.map((choice) => (
            <label key={choice}>
              <input type="checkbox" name={path} value={choice} defaultChecked={defaults.includes(choice)} />{' '}
              {spell(choice)}
            </label>
          ))}
        </div>
        {help}
      </fieldset>
    );
  }
  if (kind === 'BOOLEAN') {
    return (
      <label className="field check" title={description}>
        <input type="checkbox" name={path} defaultChecked={defaults[0] === 'true'} /> {labelOf(option)}
        {help}
      </label>
    );
  }
  return (
    <label className="field" title={brief ? description : undefined}>
      <span>
        {labelOf(option)} {required && !brief && <small aria-hidden>required</small>}
      </span>
      {kind === 'ENUM' ? (
        <select name={path} defaultValue={defaults[0]}>
          {!required && defaults.length === 0 && <option value="">default</option>}
          {choices.map((choice) => (
            <option key={choice} value={choice}>
              {spell(choice)}
            </option>
          ))}
        </select>
      ) : (
        <input
          name={path}
          required={required}
          defaultValue={option.suggestion}
          placeholder={defaults[0] ?? (option.name === 'window' ? 'rect:x0,x1,y0,y1' : undefined)}
          {...(option.list
            ? NUMBER_LIST
            : kind !== 'STRING' && { type: 'number', step: kind === 'INTEGER' ? 1 : 'any' })}
        />
      )}
      {help}
    </label>
  );
}

/** Objects or texts, which the user adds one by one. */
function Rows({ option, path }: Props): ReactNode {
  const [rows, setRows] = useState<number[]>([]);
  return (
    <fieldset className={`field ${rows.length > 0 ? 'wide' : ''}`}>
      <legend>{labelOf(option)}</legend>
      {rows.map((row) => (
        <div key={row} className="row">
          {option.kind === 'OBJECT' ? (
            <input type="hidden" name={path} value={row} />
          ) : (
            <input name={path} aria-label={labelOf(option)} />
          )}
          {option.fields?.map((field) => (
            <OptionField key={field.name} option={field} path={`${path}.${row}.${field.name}`} brief />
          ))}
          <button
            type="button"
            className="button"
            onClick={() => setRows(rows.filter((other) => other !== row))}
          >
            Remove
          </button>
        </div>
      ))}
      {(option.list || rows.length === 0) && (
        <button type="button" className="button" onClick={() => setRows([...rows, (rows.at(-1) ?? 0) + 1])}>
          {option.list ? 'Add' : 'Set'}
        </button>
      )}
      <Help option={option} />
    </fieldset>
  );
}
