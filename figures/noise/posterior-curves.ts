import * as Plot from '@observablehq/plot';
import { bandLegend, bandMarks } from '../bands.ts';
import { CURVE_TITLES, CurvePlot, type Curve } from '../curves.ts';
import {
  AXES,
  colourAt,
  DASHES,
  INK,
  MUTED,
  OPACITIES,
  wholeAxis,
  withGaps,
  X_AXIS,
  Y_AXIS,
  type Figure,
} from '../figure.ts';
import { thinned } from '../pattern.ts';
import type { Reconstructed } from '../wording/reconstruction.ts';

const [POSTERIOR, SECOND, THIRD] = [0, 1, 2].map(colourAt);
const MOST_BARS = 70;
const MOST_DOTS = 2000;
const RAW = 'Raw, of the observed points';

export function countDistributionFigure({ countDistribution, parameters }: Reconstructed): Figure {
  const { count, probability } = countDistribution;
  const { q025, q975 } = parameters.count;
  const width = Math.ceil(count.length / MOST_BARS);
  const bars = Array.from({ length: Math.ceil(count.length / width) }, (_, bar) => {
    const from = count[bar * width] - 0.5;
    const share = probability.slice(bar * width, (bar + 1) * width).reduce((a, b) => a + b);
    return { from, to: from + width, share, isInside: from + width > q025 && from < q975 };
  });
  return {
    name: 'count-distribution',
    title: `Probability of each number of true points${width > 1 ? `, in bins of ${width}` : ''}`,
    legend: [
      { label: 'In the 95 % interval', colour: POSTERIOR, mark: 'solid' },
      { label: 'Outside it', colour: POSTERIOR, mark: 'band' },
    ],
    aspect: 0.66,
    plot: {
      ...AXES,
      x: { label: 'True points', ...wholeAxis(count.length) },
      y: { ...Y_AXIS, nice: true },
      marks: [true, false].map((wanted) =>
        Plot.rectY(
          bars.filter(({ isInside }) => isInside === wanted),
          {
            x1: 'from',
            x2: 'to',
            y1: 0,
            y2: 'share',
            fill: POSTERIOR,
            fillOpacity: OPACITIES[wanted ? 'solid' : 'band'],
            insetLeft: 0.4,
            insetRight: 0.4,
          },
        ),
      ),
    },
  };
}

/** Figure 6 of Lund, Penttinen and Rudemo (1999). A lone point has no neighbour, and so no figure. */
export function neighbourFigures({
  matchProbability,
  neighbourDistance,
  byNeighbour,
}: Reconstructed): Figure[] {
  if (byNeighbour.length === 0) return [];
  const { kept, note } = thinned(
    withGaps(neighbourDistance).map((distance, j) => [distance, matchProbability[j]]),
    MOST_DOTS,
  );
  const x = byNeighbour.map(({ distance }) => distance);
  const curves = (
    [
      { key: 'givenReal', label: 'If the neighbour is real', colour: SECOND, mark: 'dashed' },
      { key: 'givenGhost', label: 'If it is a ghost', colour: POSTERIOR, mark: 'dotted' },
      { key: 'probability', label: 'Mean', colour: INK, mark: 'line' },
    ] as const
  ).filter(({ key }) => byNeighbour.some((bin) => bin[key] !== null));
  return [
    {
      name: 'probability-by-neighbour',
      title: `Probability of being real, by distance to a neighbour${note}`,
      legend: [{ label: 'Point', colour: MUTED, mark: 'dot' }, ...curves],
      aspect: 0.85,
      plot: {
        ...AXES,
        x: { label: 'Distance to the nearest observed point', ...X_AXIS, zero: true, nice: true },
        y: { ...Y_AXIS, domain: [0, 1] },
        marks: [
          Plot.dot(kept, { fill: MUTED, fillOpacity: 0.4, r: kept.length > 500 ? 1.3 : 2.2 }),
          curves.map(({ key, colour, mark }) => {
            const y = withGaps(byNeighbour.map((bin) => bin[key]));
            return [
              Plot.line(x, {
                x,
                y,
                stroke: colour,
                strokeWidth: 1.75,
                strokeDasharray: DASHES[mark],
                strokeLinecap: 'butt',
              }),
              Plot.dot(x, { x, y, fill: colour, r: 2.2 }),
            ];
          }),
        ],
      },
    },
  ];
}

export function posteriorBandFigures({ bands }: Reconstructed): Figure[] {
  return bands.map((band) => {
    const plot = new CurvePlot(band.function, band.r);
    const prior = plot.line(band.prior, {
      stroke: SECOND,
      strokeDasharray: DASHES.dotted,
      strokeWidth: 1.75,
      strokeLinecap: 'butt',
    });
    return {
      name: `band-${band.function}`,
      title: CURVE_TITLES[band.function],
      legend: [
        ...bandLegend(band, POSTERIOR, RAW),
        { label: "The prior's median", colour: SECOND, mark: 'dotted' },
      ],
      ...plot.frame([bandMarks(plot, band, POSTERIOR), prior]),
    };
  });
}

export function voronoiFigures({ voronoi }: Reconstructed): Figure[] {
  if (!voronoi) return [];
  const plot = new CurvePlot('areas', voronoi.area);
  return [
    {
      name: 'voronoi-areas',
      title: 'Share of the Voronoi cells up to each area',
      legend: bandLegend(voronoi, POSTERIOR, RAW),
      ...plot.frame(bandMarks(plot, voronoi, POSTERIOR), [0, 1]),
    },
  ];
}

/** Drawn less a Poisson process's K, or the correction would be too small to see. */
export function correctedKFigures({ correctedK }: Reconstructed): Figure[] {
  if (!correctedK) return [];
  const { r, observed, corrected } = correctedK;
  const plot = new CurvePlot('K', r, 'difference');
  const excess = (values: Curve): number[] => withGaps(values).map((value, i) => value - Math.PI * r[i] ** 2);
  return [
    {
      name: 'corrected-K',
      title: 'K(r) − πr², corrected by formula',
      legend: [
        { label: RAW, colour: INK, mark: 'line' },
        { label: 'Corrected', colour: THIRD, mark: 'dashed' },
      ],
      ...plot.frame([
        plot.line(excess(observed), { stroke: INK }),
        plot.line(excess(corrected), { stroke: THIRD, strokeDasharray: DASHES.dashed }),
      ]),
    },
  ];
}
