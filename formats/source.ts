import { InputError } from '../core/errors.ts';
import type { Enclosure } from '../core/geometry/enclosure.ts';

/** A user's file. `name` may include folders, and is what messages call it. */
export interface SourceFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Its first bytes, where asking for `bytes` would read a large file again. */
  readonly head?: Uint8Array;
  /** What to call its pattern, where the file's name would not do: a sheet's. */
  readonly title?: string;
  /** Whether it came out of a zip, which may hold files that were never meant to be read. */
  readonly wasPacked?: boolean;
  /** What `unpack` found in a workbook: each sheet as a text table. */
  readonly sheets?: readonly SourceFile[];
  /** What `unpack` found in a RoiSet.zip. */
  readonly rois?: readonly SourceFile[];
  /** For a sheet, the decimal mark that its numbers were given. */
  readonly decimal?: '.' | ',';
}

/** Keeps the points whose `column` holds `value`. */
export interface Condition {
  readonly column: string;
  readonly value: string;
}

/** Settles what a file leaves open. Messages name these as flags, such as `--sample-column`. */
export interface ReadOptions {
  /** The x and y columns, by name or by position from 1. */
  readonly columns?: readonly [string, string];
  /** Where `columns` are a box's corner: the opposite corner, or the width and height. */
  readonly boxColumns?: readonly [string, string];
  readonly decimal?: '.' | ',';
  readonly encoding?: string;
  /** A workbook's sheet, by name or by position from 1. */
  readonly sheet?: string;
  /** The columns that split a long table into patterns and put them in groups, or `none`. */
  readonly sampleColumn?: string;
  readonly groupColumn?: string;
  readonly where?: readonly Condition[];
  /** Which of a file's outlines make the window, by name, class or position from 1. */
  readonly regions?: readonly string[];
  readonly coordinates?: 'lonlat' | 'planar';
  /** Leaves out the points outside the window, which are otherwise refused. */
  readonly clip?: boolean;
  /** What to draw around points that have no window. Users give it as the window. */
  readonly enclosure?: Enclosure;
}

/** Reading options as flags or GraphQL arguments give them. */
export interface GivenReadOptions {
  readonly columns?: readonly string[] | null;
  readonly decimal?: string | null;
  readonly encoding?: string | null;
  readonly sheet?: string | null;
  readonly sampleColumn?: string | null;
  readonly groupColumn?: string | null;
  readonly where?: readonly string[] | null;
  readonly regions?: readonly string[] | null;
  readonly coordinates?: string | null;
  readonly clip?: boolean | null;
}

/** Checks reading options as a user gave them. */
export function toReadOptions(given: GivenReadOptions): ReadOptions {
  const { columns, where, regions } = given;
  if (columns && columns.length !== 2 && columns.length !== 4)
    throw new InputError('columns must name two columns, x and then y, or the four of a box');
  return {
    columns: columns ? [columns[0], columns[1]] : undefined,
    boxColumns: columns?.length === 4 ? [columns[2], columns[3]] : undefined,
    decimal: oneOf('decimal', given.decimal, ['.', ',']),
    encoding: given.encoding || undefined,
    sheet: given.sheet || undefined,
    sampleColumn: given.sampleColumn || undefined,
    groupColumn: given.groupColumn || undefined,
    where: where?.length ? where.map(toCondition) : undefined,
    regions: regions?.length ? regions : undefined,
    coordinates: oneOf('coordinates', given.coordinates, ['lonlat', 'planar']),
    clip: given.clip || undefined,
  };
}

function oneOf<const Choice extends string>(
  option: string,
  given: string | null | undefined,
  choices: readonly Choice[],
): Choice | undefined {
  const choice = choices.find((each) => each === given);
  if (choice || !given) return choice;
  throw new InputError(`${option} must be "${choices.join('" or "')}", but is "${given}"`);
}

function toCondition(text: string): Condition {
  const split = text.indexOf('=');
  if (split > 0) return { column: text.slice(0, split).trim(), value: text.slice(split + 1).trim() };
  throw new InputError(`where must be COLUMN=VALUE, as in type=3, but is "${text}"`);
}
