import * as Plot from '@observablehq/plot';
import type { NormaliseResult } from '../analyses/index.ts';
import { colourAt, MUTED, type Figure } from './figure.ts';
import { patternFigure } from './pattern.ts';

const CIRCLE_VERTICES = 180;

export function circleOf(x: number, y: number, radius: number): { x: number[]; y: number[] } {
  const angles = Array.from({ length: CIRCLE_VERTICES + 1 }, (_, i) => (2 * Math.PI * i) / CIRCLE_VERTICES);
  return { x: angles.map((a) => x + radius * Math.cos(a)), y: angles.map((a) => y + radius * Math.sin(a)) };
}

/** Each of the first `limit` stems before and after. The discs share a scale, so that their radii show. */
export function normalisedFigures(
  { groups, stems }: Omit<NormaliseResult, 'warnings'>,
  limit: number,
  yDown?: boolean,
): Figure[] {
  return stems.slice(0, limit).flatMap(({ name, group, points, original }, i) => {
    const index = groups.findIndex((other) => other.name === group);
    const colour = colourAt(index);
    const before = patternFigure(name, original.points, original.outline, colour, yDown);
    const after = patternFigure(name, points, [circleOf(0, 0, groups[index].radius)], colour);
    const axis = { axis: null, domain: [-1, 1] };
    const unit = circleOf(0, 0, 1);
    const guide = Plot.line(unit.x, { ...unit, stroke: MUTED, strokeWidth: 0.5, strokeDasharray: '2 4' });
    return [
      { ...before, name: `stem-${i + 1}-before`, title: `Before: ${before.title}` },
      {
        ...after,
        name: `stem-${i + 1}-after`,
        title: `After: ${after.title}`,
        plot: { ...after.plot, x: axis, y: { ...axis, reverse: yDown }, marks: [guide, after.plot.marks] },
      },
    ];
  });
}
