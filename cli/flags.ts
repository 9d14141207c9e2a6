import { Option } from 'commander';
import type { Slot } from '../analyses/index.ts';
import { InputError, withContext } from '../core/errors.ts';
import { parseNumber } from '../core/numeric/parse.ts';

/** The flag for one declared option. Defaults and ranges are left to the declaration. */
export function flagFor(name: string, slot: Slot): Option {
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const { shape } = slot;
  if (shape.kind === 'boolean') return new Option(flag, slot.description);

  const item = shape.kind === 'list' ? shape.item : slot;
  // A notation may itself hold commas, so its flag repeats instead.
  const commaSeparated = shape.kind === 'list' && !item.notation;
  const choices = item.shape.kind === 'enum' ? `: ${item.shape.values.join(', ')}` : '';
  const defaults = [slot.defaultValue ?? []].flat().map(String).join(',');
  const notes = [
    item.notation?.hint,
    choices && `one ${commaSeparated ? 'or more ' : ''}of${choices}`,
    shape.kind === 'list' && !commaSeparated && 'repeatable',
    defaults && `default: ${defaults}`,
    !slot.optional && 'required',
  ].filter(Boolean);
  const placeholder =
    item.notation?.placeholder ??
    (commaSeparated ? 'list' : item.shape.kind === 'enum' ? 'choice' : item.shape.kind);

  return new Option(
    `${flag} <${placeholder}>`,
    notes.length > 0 ? `${slot.description} (${notes.join('; ')})` : slot.description,
  ).argParser((text, previous: unknown) => {
    const values = withContext(flag, () =>
      (commaSeparated ? text.split(',') : [text]).map((part) => parseValue(item, part)),
    );
    return shape.kind === 'list' ? [...((previous ?? []) as unknown[]), ...values] : values[0];
  });
}

function parseValue({ shape, notation }: Slot, text: string): unknown {
  if (notation) return notation.parse(text);
  if (shape.kind === 'number' || shape.kind === 'integer') return parseNumber(text);
  if (shape.kind !== 'enum') return text;
  return shape.values.find((value) => value.toLowerCase() === text.trim().toLowerCase()) ?? text;
}

/** The parser of a flag that takes a whole number. */
export function wholeNumber(flag: string, lowest: number, highest: number): (text: string) => number {
  return (text) => {
    const value = withContext(flag, () => parseNumber(text));
    if (Number.isInteger(value) && value >= lowest && value <= highest) return value;
    throw new InputError(`${flag} must be a whole number from ${lowest} to ${highest}, but is ${text}`);
  };
}

export function threadsFlag(): Option {
  return new Option('--threads <integer>', 'Threads to compute on. (default: one per core)')
    .env('STIPPLE_THREADS')
    .argParser(wholeNumber('--threads', 1, 1024));
}
