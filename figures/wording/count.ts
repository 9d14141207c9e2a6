import type { CountResult } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import { counted, formatCount, formatRoughly } from '../words.ts';

const MOST_ROWS = 40;

export const COUNT_CAVEAT =
  'The method has no interval. It removes close points even if they are real, and cannot make up for those that were missed.';

export function describeCount({ estimate, observed, removed, radius }: CountResult): string {
  const all = counted(observed, 'observed point');
  if (radius === null || removed === 0) return `No point was removed, so the estimate is just the ${all}.`;
  return `By rule of thumb, about ${formatCount(estimate)} of the ${all} are real: the method removes ${formatCount(removed)}, the count of neighbours within ${formatRoughly(radius, 4)}.`;
}

export function describeCounting({ counting, regression, span, threshold }: CountResult): string {
  return `${counting.replace('-', ' ')}, ${regression} regressions over ${span} radii, threshold ${threshold}`;
}

/** A long table is cut to the rows about the threshold. */
export function countTable({ table, radius }: CountResult): TableBlock {
  const reached = table.findIndex((row) => row.radius === radius);
  const first = Math.max(0, Math.min(reached - MOST_ROWS / 2, table.length - MOST_ROWS));
  const shown = table.slice(first, first + MOST_ROWS);
  const part =
    shown.length < table.length
      ? `, rows ${first + 1} to ${first + shown.length} of ${formatCount(table.length)}`
      : '';
  return tableBlock(
    `Counts by radius${part}`,
    ['Radius', 'Neighbours', 'R²', 'Threshold'],
    shown.map((row) => [
      formatRoughly(row.radius, 4),
      formatCount(row.count),
      // Rounded down, so that no row seems to reach the threshold before one does.
      row.rSquared === null ? '' : (Math.floor(1e4 * row.rSquared) / 1e4).toFixed(4),
      row.radius === radius ? '← first reached' : '',
    ]),
    0,
  );
}
