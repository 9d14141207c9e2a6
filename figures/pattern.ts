import * as Plot from '@observablehq/plot';
import { MUTED, type Figure } from './figure.ts';
import { counted } from './words.ts';

export interface Coordinates {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** More dots than this are a smudge, and slow a page. */
const MAX_DOTS = 5000;

export type Box = Readonly<Record<'x0' | 'x1' | 'y0' | 'y1', number>>;

export function boxOf(outline: readonly Coordinates[]): Box {
  const [xs, ys] = [outline.flatMap(({ x }) => x), outline.flatMap(({ y }) => y)];
  const [[x0, x1], [y0, y1]] = [xs, ys].map((values) => [
    values.reduce((a, b) => Math.min(a, b)),
    values.reduce((a, b) => Math.max(a, b)),
  ]);
  return { x0, x1, y0, y1 };
}

export function outlineMarks(outline: readonly Coordinates[]): Plot.Markish {
  return outline.map((ring) => Plot.line(ring.x, { x: ring.x, y: ring.y, stroke: MUTED, strokeWidth: 1 }));
}

/** At most `limit` items, evenly spread, and the words that a title then needs. */
export function thinned<T>(items: readonly T[], limit = MAX_DOTS): { kept: T[]; note: string } {
  const stride = Math.ceil(items.length / limit);
  return {
    kept: items.filter((_, i) => i % stride === 0),
    note: stride > 1 ? `, one in ${stride} shown` : '',
  };
}

/** At most `limit` items, with the first and the last. */
export function evenlySpaced<T>(items: readonly T[], limit: number): readonly T[] {
  if (items.length <= limit) return items;
  return Array.from({ length: limit }, (_, k) => items[Math.round((k * (items.length - 1)) / (limit - 1))]);
}

/** At most `limit` runs of neighbours, all but the last equally long. */
export function batches<T>(items: readonly T[], limit: number): T[][] {
  const size = Math.ceil(items.length / limit);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, k) =>
    items.slice(k * size, (k + 1) * size),
  );
}

/** Points in their window, to scale. */
export function patternFigure(
  name: string,
  points: Coordinates,
  outline: readonly Coordinates[],
  colour: string,
  yDown = false,
): Figure {
  const { x0, x1, y0, y1 } = boxOf(outline);
  const half = Math.max(x1 - x0, y1 - y0) / 2;
  const [{ kept: x, note }, { kept: y }] = [thinned(points.x), thinned(points.y)];
  return {
    name,
    title: `${name} (${counted(points.x.length, 'point').replace(' ', '\u00a0')}${note})`,
    legend: [],
    aspect: 1,
    plot: {
      margin: 4,
      x: { axis: null, domain: [(x0 + x1) / 2 - half, (x0 + x1) / 2 + half] },
      y: { axis: null, domain: [(y0 + y1) / 2 - half, (y0 + y1) / 2 + half], reverse: yDown },
      marks: [outlineMarks(outline), Plot.dot(x, { x, y, fill: colour, r: x.length > 1000 ? 1 : 1.9 })],
    },
  };
}
