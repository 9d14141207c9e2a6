import { least } from '../../core/texture/symmetry.ts';
import { packMarks, readMarks, type Mark } from '../../core/texture/warp.ts';

/** A chain records its marks at some draws, ever more sparsely, so that a long run's records stay small. */

const PER_DOUBLING = 8;

/** `draw` counts from 1. */
export function isRecorded(draw: number): boolean {
  return draw % 2 ** Math.max(0, Math.floor(Math.log2(draw / PER_DOUBLING))) === 0;
}

export function toRecord(draw: number, marks: readonly Mark[]): Float64Array {
  return Float64Array.from([draw, ...packMarks(marks)]);
}

/** The marks at up to `count` draws spread evenly over the first `draws`, ending with the latest. */
export function patternsOf(records: ArrayLike<number>, draws: number, count: number): Mark[][] {
  let read = 0;
  const next = (): number => records[read++];
  const recorded: { draw: number; marks: Mark[] }[] = [];
  while (read < records.length && records[read] <= draws)
    recorded.push({ draw: next(), marks: readMarks(next) });
  if (recorded.length === 0) return [];
  const chosen = Array.from({ length: count }, (_, k) =>
    least(recorded, ({ draw }) => Math.abs(draw - ((k + 1) * draws) / count)),
  );
  return [...new Set(chosen)].map(({ marks }) => marks);
}
