import type { Markish } from '@observablehq/plot';
import type { Band, DifferenceBand, RadialBand } from '../analyses/index.ts';
import { CURVE_TITLES, CurvePlot, type CurveName } from './curves.ts';
import {
  DASHES,
  INK,
  MAX_OVERLAID,
  MUTED,
  OPACITIES,
  ownerOf,
  type Figure,
  type LegendEntry,
} from './figure.ts';
import { distinct, formatPercent } from './words.ts';

type Groups = readonly (string | null)[];
type GroupBand = RadialBand & { readonly function: CurveName };
export type Limits = Pick<Band, 'level' | 'observed' | 'median' | 'pointwise' | 'simultaneous'>;

/** No group has it. */
const DIFFERENCE_COLOUR = '#5b4a9e';

export function asGroupBands(bands: readonly RadialBand[]): GroupBand[] {
  return bands.map((band) => ({ ...band, function: 'radial' }));
}

/** A figure for each band of `group`. Those of one function share a scale, so that groups can be compared by eye. */
export function bandFigures(bands: readonly GroupBand[], group: string | null, groups: Groups): Figure[] {
  const { colour, fileSuffix, titleSuffix } = ownerOf(group, groups);
  return bands
    .filter((band) => band.group === group)
    .map((band) => {
      const plot = new CurvePlot(band.function, band.r);
      const extremes = bands
        .filter((other) => other.function === band.function)
        .flatMap(({ observed, simultaneous }) => [observed, simultaneous.lower, simultaneous.upper])
        .flatMap((values) => plot.shown(values).filter(Number.isFinite));
      return {
        name: `band-${band.function}${fileSuffix}`,
        title: CURVE_TITLES[band.function] + titleSuffix,
        legend: bandLegend(band, colour, 'Observed'),
        ...plot.frame(
          bandMarks(plot, band, colour),
          extremes.length > 0 ? [Math.min(...extremes), Math.max(...extremes)] : undefined,
        ),
      };
    });
}

/** A figure for each function, with every group's observed curve and, if they are few, its pointwise band. */
export function overlaidBandFigures(bands: readonly GroupBand[], groups: Groups): Figure[] {
  return distinct(bands.map((band) => band.function)).map((name) => {
    const members = bands
      .filter((band) => band.function === name)
      .map((band) => ({ ...band, colour: ownerOf(band.group, groups).colour }));
    const shaded = members.length > MAX_OVERLAID ? [] : members;
    const plot = new CurvePlot(name, members[0].r);
    return {
      name: `band-${name}`,
      title: CURVE_TITLES[name],
      legend: [
        ...members.map(({ group, colour }): LegendEntry => ({
          label: `${group}${shaded.length > 0 ? ', observed' : ''}`,
          colour,
          mark: 'line',
        })),
        ...shaded.slice(0, 1).map(({ level }): LegendEntry => ({
          label: `Pointwise ${formatPercent(level)}`,
          colour: MUTED,
          mark: 'band',
        })),
      ],
      ...plot.frame([
        shaded.map(({ pointwise, colour }) => plot.area(pointwise, colour, 0.2)),
        members.map(({ observed, colour }) => plot.line(observed, { stroke: colour })),
      ]),
    };
  });
}

export function differenceFigure(band: DifferenceBand, groups: Groups): Figure {
  const { a, b, function: name, r } = band;
  const plot = new CurvePlot(name, r, 'difference');
  return {
    name: `difference-${name}-groups-${groups.indexOf(a) + 1}-${groups.indexOf(b) + 1}`,
    title: `${name === 'L' ? 'L(r)' : CURVE_TITLES[name]}: ${a} − ${b}`,
    legend: bandLegend(band, DIFFERENCE_COLOUR, 'Observed difference'),
    ...plot.frame(bandMarks(plot, band, DIFFERENCE_COLOUR)),
  };
}

export function bandLegend({ level }: Limits, colour: string, observed: string): LegendEntry[] {
  return [
    { label: observed, colour: INK, mark: 'line' },
    { label: 'Median', colour, mark: 'dashed' },
    { label: `Pointwise ${formatPercent(level)}`, colour, mark: 'band' },
    { label: `Simultaneous ${formatPercent(level)}`, colour, mark: 'wide-band' },
  ];
}

export function bandMarks(plot: CurvePlot, band: Limits, colour: string): Markish {
  return [
    plot.area(band.simultaneous, colour, OPACITIES['wide-band']),
    plot.area(band.pointwise, colour, OPACITIES.band - OPACITIES['wide-band']),
    plot.line(band.median, { stroke: colour, strokeDasharray: DASHES.dashed }),
    plot.line(band.observed, { stroke: INK }),
  ];
}
