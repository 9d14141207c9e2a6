import * as Plot from '@observablehq/plot';
import { AXES, DASHES, INK, MUTED, X_AXIS, Y_AXIS, wholeAxis, type Figure } from '../figure.ts';
import { thinned } from '../pattern.ts';
import { circleOf } from '../stems.ts';
import { isDoubtful, type Calibrated } from '../wording/calibration.ts';
import { counted } from '../words.ts';
import { MISSED_COLOUR, SEEN_COLOUR } from './matching-map.ts';

const MOST_DOTS = 2000;
/** The radius of the disc that holds 95 % of a standard normal in the plane. */
const RADIUS_95 = Math.sqrt(-2 * Math.log(0.05));

/** Each pair's displacement, on equal axes. */
export function displacementFigure({ pairs, parameters }: Calibrated): Figure {
  const [mu1, mu2, sigma1, sigma2, rho] = (['mu1', 'mu2', 'sigma1', 'sigma2', 'rho'] as const).map(
    (name) => parameters[name].estimate,
  );
  const { x: u, y: v } = circleOf(0, 0, RADIUS_95);
  const ellipse = u.map((_, i) => ({
    dx: mu1 + sigma1 * u[i],
    dy: mu2 + sigma2 * (rho * u[i] + Math.sqrt(1 - rho ** 2) * v[i]),
  }));
  const { kept, note } = thinned(pairs, MOST_DOTS);
  const reach = Math.max(
    ...[...ellipse, ...kept].map(({ dx, dy }) => Math.max(Math.abs(dx - mu1), Math.abs(dy - mu2))),
  );
  const about = (centre: number): number[] => [-1.08, 1.08].map((side) => centre + side * (reach || 1));
  const dot = { x: 'dx', y: 'dy', r: kept.length > 500 ? 1.5 : 2.4 };
  const [sure, doubtful] = [false, true].map((wanted) => kept.filter((pair) => isDoubtful(pair) === wanted));
  return {
    name: 'displacements',
    title: `Displacements of ${counted(pairs.length, 'pair')}${note}`,
    legend: [
      { label: 'Pair', colour: SEEN_COLOUR, mark: 'dot' },
      ...(doubtful.length > 0
        ? [{ label: 'Doubtful pair', colour: MISSED_COLOUR, mark: 'ring' } as const]
        : []),
      { label: 'Bias', colour: INK, mark: 'cross' },
      { label: 'Fitted 95 % ellipse', colour: INK, mark: 'line' },
    ],
    aspect: 1,
    plot: {
      ...AXES,
      marginTop: AXES.marginLeft + AXES.marginRight - AXES.marginBottom,
      x: { ...X_AXIS, label: 'Observed x less true x', ticks: 5, grid: true, domain: about(mu1) },
      y: {
        ...Y_AXIS,
        label: 'Observed y less true y',
        labelAnchor: 'center',
        labelArrow: 'none',
        domain: about(mu2),
      },
      marks: [
        Plot.ruleX([0], { stroke: MUTED, clip: true }),
        Plot.ruleY([0], { stroke: MUTED, clip: true }),
        Plot.dot(sure, { ...dot, fill: SEEN_COLOUR, fillOpacity: 0.7 }),
        Plot.dot(doubtful, { ...dot, stroke: MISSED_COLOUR, strokeWidth: 1.1 }),
        Plot.line(ellipse, { x: 'dx', y: 'dy', stroke: INK, strokeWidth: 1.5 }),
        Plot.dot([[mu1, mu2]], { symbol: 'times', stroke: INK, strokeWidth: 2, r: 5 }),
      ],
    },
  };
}

export function growingCirclesFigure({ start: { pairs, logTerm, best } }: Calibrated): Figure {
  // The log terms themselves hold the window's area, which would swamp the axis.
  const y = logTerm.map((value) => value - logTerm[0]);
  return {
    name: 'growing-circles',
    title: 'Growing circles: the gain in the log term over no pairs',
    legend: [{ label: `Highest, at ${counted(best, 'pair')}`, colour: INK, mark: 'dashed' }],
    aspect: 0.66,
    plot: {
      ...AXES,
      x: { label: 'Pairs, in the order that they form', ...wholeAxis(pairs.at(-1) ?? 0) },
      y: { ...Y_AXIS, nice: true },
      marks: [
        Plot.line(pairs, { x: pairs, y, stroke: SEEN_COLOUR, strokeWidth: 1.5 }),
        Plot.ruleX([best], { stroke: INK, strokeDasharray: DASHES.dashed }),
      ],
    },
  };
}
