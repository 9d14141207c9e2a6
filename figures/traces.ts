import * as Plot from '@observablehq/plot';
import type { Trace } from '../analyses/index.ts';
import { AXES, colourAt, MAX_OVERLAID, ownerOf, X_AXIS, Y_AXIS, type Figure } from './figure.ts';
import { parameterTitle } from './words.ts';

/** Apart from the groups' colours, so that a chain is never taken for a group. */
const CHAIN_COLOURS = ['#332288', '#44aa99', '#ddaa33', '#aa4499'];
const COUNT_MARGIN = 5;

export function traceFigures(
  traces: readonly Trace[],
  groups: readonly (string | null)[] = [null],
  scaling?: string,
): Figure[] {
  return traces.map(({ group, parameter, draws, chains }) => {
    const colour = (chain: number): string => CHAIN_COLOURS.at(chain) ?? colourAt(MAX_OVERLAID + chain);
    const { fileSuffix, titleSuffix } = ownerOf(group, groups);
    return {
      name: `trace-${parameter}${fileSuffix}`,
      title: parameterTitle(parameter, scaling) + titleSuffix,
      legend: chains.map((_, chain) => ({
        label: `Chain ${chain + 1}`,
        colour: colour(chain),
        mark: 'line',
      })),
      ...tracePlot(
        parameter,
        chains.map((values, chain) => ({ draws, values, colour: colour(chain) })),
      ),
    };
  });
}

export function tracePlot(
  parameter: string,
  lines: readonly { draws: readonly number[]; values: readonly number[]; colour: string }[],
): Pick<Figure, 'aspect' | 'plot'> {
  return {
    aspect: 0.5,
    plot: {
      ...AXES,
      x: { label: 'Draw', ...X_AXIS },
      y: parameter === 'count' ? countAxis(lines.flatMap(({ values }) => values)) : Y_AXIS,
      marks: lines.map(({ draws, values, colour }) =>
        Plot.line(draws, { x: draws, y: values, stroke: colour, strokeWidth: 0.8, strokeOpacity: 0.7 }),
      ),
    },
  };
}

/** With room to spare, or a count that had settled to within one would swing across the whole figure. */
function countAxis(counts: readonly number[]): Plot.ScaleOptions {
  const [least, most] = [Math.min, Math.max].map((pick) => counts.reduce((a, b) => pick(a, b), counts[0]));
  return { ...Y_AXIS, domain: [Math.max(0, least - COUNT_MARGIN), most + COUNT_MARGIN] };
}
