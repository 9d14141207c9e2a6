import type { OrientResult } from '../../analyses/index.ts';
import { paragraphs, tableText, type View } from './view.ts';

function degrees(angle: number, interval: readonly number[] | null): string {
  return `${angle.toFixed(1)}°${interval ? ` (${interval.map((end) => end.toFixed(1)).join(' to ')})` : ''}`;
}

export const orientView: View<OrientResult> = {
  text: ({ estimates, normal, method }) =>
    paragraphs(
      tableText({
        header: ['method', 'slant (95 %)', 'tilt (95 %)', 'elements'],
        rows: estimates.map((each) => [
          each.method,
          degrees(each.slant, each.slantInterval),
          degrees(each.tilt, each.tiltInterval),
          String(each.count),
        ]),
      }),
      `By the method ${method}, the normal is (${normal.map((part) => part.toFixed(3)).join(', ')}).`,
    ),
  tables: ({ estimates, points: { x, y } }) => [
    {
      name: 'estimates',
      header: ['method', 'slant', 'slantLower', 'slantUpper', 'tilt', 'tiltLower', 'tiltUpper', 'count'],
      rows: estimates.map(({ method, slant, slantInterval, tilt, tiltInterval, count }) => [
        method,
        slant,
        ...(slantInterval ?? [null, null]),
        tilt,
        ...(tiltInterval ?? [null, null]),
        count,
      ]),
    },
    { name: 'elements', header: ['x', 'y'], rows: x.map((_, i) => [x[i], y[i]]) },
  ],
  figures: () => Promise.resolve([]),
};
