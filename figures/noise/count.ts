import * as Plot from '@observablehq/plot';
import type { CountResult } from '../../analyses/index.ts';
import {
  AXES,
  colourAt,
  DASHES,
  INK,
  withGaps,
  X_AXIS,
  Y_AXIS,
  type Figure,
  type LegendEntry,
} from '../figure.ts';
import { formatRoughly } from '../words.ts';

const MOST_DOTS = 100;

/** The counts and their regressions' R², over the same radii. */
export function countFigures({ table, radius, threshold }: CountResult): Figure[] {
  const [x, colour] = [table.map((row) => row.radius), colourAt(0)];
  const reached = radius === null ? [] : [radius];
  const legend: LegendEntry[] = [
    { label: `Threshold, R² = ${threshold}`, colour: colourAt(1), mark: 'line' },
    ...reached.map((at): LegendEntry => ({
      label: `First reached, at ${formatRoughly(at, 4)}`,
      colour: INK,
      mark: 'dashed',
    })),
  ];
  const frame = (y: number[], extra?: Plot.Markish): Pick<Figure, 'aspect' | 'plot'> => ({
    aspect: 0.66,
    plot: {
      ...AXES,
      x: { label: 'Radius', ...X_AXIS, domain: [x[0], x[x.length - 1]] },
      y: { ...Y_AXIS, nice: true },
      marks: [
        extra,
        Plot.ruleX(reached, { stroke: INK, strokeDasharray: DASHES.dashed }),
        Plot.line(x, { x, y, stroke: colour, strokeWidth: 1.5 }),
        x.length > MOST_DOTS ? null : Plot.dot(x, { x, y, fill: colour, r: 2.5 }),
      ],
    },
  });
  return [
    {
      name: 'counts',
      title: 'Neighbours within each radius',
      legend: legend.slice(1),
      ...frame(table.map(({ count }) => count)),
    },
    {
      name: 'r-squared',
      title: 'R² of the regression that starts at each radius',
      legend,
      ...frame(
        withGaps(table.map(({ rSquared }) => rSquared)),
        Plot.ruleY([threshold], { stroke: colourAt(1), strokeWidth: 1.5 }),
      ),
    },
  ];
}
