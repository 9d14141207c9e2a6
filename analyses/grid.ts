import { InputError } from '../core/errors.ts';
import { parseNumbers } from '../core/numeric/parse.ts';
import { rounded } from '../core/numeric/special.ts';
import type { Notation } from './shape.ts';

/** An option that gives evenly spaced values. */
export interface Grid {
  readonly from: number;
  readonly to: number;
  readonly step: number;
}

export const GRID_NOTATION: Notation = {
  placeholder: 'from:to:step',
  parse: (text) => {
    const [from, to, step] = parseNumbers(text, ['from', 'to', 'step'], ':');
    return { from, to, step };
  },
};

/** Messages call the grid `option`, and its values `noun`. */
export function valuesOf(
  { from, to, step }: Grid,
  option: string,
  noun: string,
  limit: number,
): Float64Array {
  if (to < from) throw new InputError(`${option} must run upwards, but runs from ${from} to ${to}`);
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (length > limit) throw new InputError(`${option} has ${length} ${noun}; the limit is ${limit}`);
  // Rounding gives the decimals that were meant: 3 * 0.1 is not 0.3.
  return Float64Array.from({ length }, (_, i) => rounded(from + i * step, 14));
}
