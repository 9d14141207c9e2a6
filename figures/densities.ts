import * as Plot from '@observablehq/plot';
import type { Density, StageFit } from '../analyses/index.ts';
import { AXES, DASHES, INK, MUTED, ownerOf, X_AXIS, type Figure, type LegendEntry } from './figure.ts';
import { STAGE_TITLES } from './wording/stages.ts';
import { distinct, nameOf, parameterTitle, symbolOf } from './words.ts';

type Groups = readonly (string | null)[];
type Curve = Density & { readonly mark: keyof typeof DASHES };

const STAGE_MARKS = { first: 'dashed', second: 'line', joint: 'dotted' } as const;

/** A figure for each parameter, with the groups overlaid. `groups` fixes the order of the colours. */
export function densityFigures(
  densities: readonly Density[],
  groups: Groups,
  scaling: string,
  prefix: string,
): Figure[] {
  const curves = densities.map((density): Curve => ({ ...density, mark: 'line' }));
  return overlaid(curves, groups, scaling).map((figure) => ({ ...figure, name: `${prefix}-${figure.name}` }));
}

/** Colour by group and line style by stage (Didden's thesis, figure 5.9). `only` names a group drawn alone. */
export function stageFigures(
  stages: readonly StageFit[],
  groups: Groups,
  only: string | null = null,
): Figure[] {
  const curves = stages.flatMap(({ stage, densities }) =>
    densities.map((density): Curve => ({ ...density, mark: STAGE_MARKS[stage] })),
  );
  const styles = distinct(stages.map(({ stage }) => stage)).map((stage): LegendEntry => ({
    label: STAGE_TITLES[stage],
    colour: INK,
    mark: STAGE_MARKS[stage],
  }));
  return overlaid(curves, groups, 'step').map((figure) => ({
    ...figure,
    name: `posterior-${figure.name}${ownerOf(only, groups).fileSuffix}`,
    legend: [...figure.legend.map((entry): LegendEntry => ({ ...entry, mark: 'solid' })), ...styles],
  }));
}

function overlaid(curves: readonly Curve[], groups: Groups, scaling: string): Figure[] {
  const legend = distinct(curves.map(({ group }) => group)).flatMap((group): LegendEntry[] =>
    group === null ? [] : [{ label: group, colour: ownerOf(group, groups).colour, mark: 'line' }],
  );
  return distinct(curves.map(nameOf)).map((parameter) => ({
    name: parameter,
    title: parameterTitle(parameter, scaling),
    legend,
    ...densityPlot(
      parameter,
      curves
        .filter((curve) => nameOf(curve) === parameter)
        .map((curve) => densityMarks(curve, ownerOf(curve.group, groups).colour, curve.mark)),
    ),
  }));
}

export function densityMarks(
  { x, density }: Record<'x' | 'density', readonly number[]>,
  colour: string,
  mark: Curve['mark'] = 'line',
): Plot.Markish {
  return [
    mark === 'line' ? Plot.areaY(density, { x, y: density, fill: colour, fillOpacity: 0.16 }) : null,
    Plot.line(density, {
      x,
      y: density,
      stroke: colour,
      strokeWidth: 1.75,
      strokeDasharray: DASHES[mark],
      strokeLinecap: 'butt',
    }),
  ];
}

export function densityPlot(parameter: string, marks: Plot.Markish): Pick<Figure, 'aspect' | 'plot'> {
  return {
    aspect: 0.6,
    plot: {
      ...AXES,
      marginLeft: 22,
      marginRight: 22,
      x: { label: symbolOf(parameter), nice: true, ...X_AXIS },
      y: { axis: null },
      marks: [marks, Plot.ruleY([0], { stroke: MUTED })],
    },
  };
}
