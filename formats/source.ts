import { InputError } from '../core/errors.ts';

/** A user's file. `name` may include folders, and is what messages call it. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Its first bytes, where asking for `bytes` would read a large file again. */
  readonly head?: Uint8Array;
}

/** Settles what a file leaves open. Messages name these as `--columns`, `--decimal` and `--encoding`. */
export interface ReadOptions {
  /** The x and y columns, by name or by position from 1. */
  readonly columns?: readonly [string, string];
  readonly decimal?: '.' | ',';
  readonly encoding?: string;
}

/** Checks reading options as a user gave them. */
export function toReadOptions(given: {
  columns?: readonly string[] | null;
  decimal?: string | null;
  encoding?: string | null;
}): ReadOptions {
  const { columns, decimal, encoding } = given;
  if (columns && columns.length !== 2) throw new InputError('columns must name two columns, x and then y');
  if (decimal && decimal !== '.' && decimal !== ',')
    throw new InputError(`decimal must be "." or ",", but is "${decimal}"`);
  return {
    columns: columns ? [columns[0], columns[1]] : undefined,
    decimal: (decimal || undefined) as ReadOptions['decimal'],
    encoding: encoding || undefined,
  };
}
