import type { Dataset } from '../../core/dataset.ts';
import { InputError, withContext } from '../../core/errors.ts';
import type { Point } from '../../core/geometry/points.ts';
import { axesFor, limitsOf, type Axis } from '../../core/noise/calibration/axes.ts';
import { requireOneFrame } from '../../core/noise/calibration/frames.ts';
import type { Trend } from '../../core/noise/model.ts';
import { covariateOf, integralOver } from '../../core/noise/rates.ts';
import { Training } from '../../core/noise/training.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { heldValues, type CalibrateOptions } from './options.ts';
import { plotsOf, type NamedPlot } from './plots.ts';

/** What is to be fitted, and to which data. */
export interface Problem {
  readonly plots: readonly NamedPlot[];
  readonly training: Training;
  readonly held: ReadonlyMap<number, number>;
  readonly axes: readonly Axis[];
}

export function problemOf(data: Dataset, options: CalibrateOptions): Problem {
  const held = heldValues(options);
  const plots = plotsOf(data, options.truth);
  const trends = [
    ...options.detectionTrend.map((term) => centredTrend('detection', term, plots)),
    ...options.ghostTrend.map((term) => centredTrend('ghosts', term, plots)),
  ];
  const training = new Training(plots, trends, options.boundary);
  const limits = limitsOf(training);
  const axes = axesFor(
    [...limits.keys()].filter((place) => !held.has(place)),
    limits,
  );
  if (axes.length === 0 && options.method === 'chain')
    throw new InputError(
      'fix holds every parameter; the method clusters then gives the pairs their probabilities',
    );
  return { plots, training, held, axes };
}

/** Refuses a plot whose two patterns are in different units or frames, and otherwise gives about the bias. */
export function roughBias(plots: readonly NamedPlot[]): Point {
  const shifts = plots.map((plot) =>
    withContext(`${plot.truth.name} and ${plot.observed.name}`, () => requireOneFrame(plot)),
  );
  const found = shifts.filter(({ x, y }) => x !== 0 || y !== 0);
  const mean = (axis: keyof Point): number => sum(found.map((shift) => shift[axis] / found.length));
  return { x: mean('x'), y: mean('y') };
}

/** Centred, so that p and lambda keep their meaning, and projected coordinates lose no digits. */
function centredTrend(rate: Trend['rate'], term: string, plots: readonly NamedPlot[]): Trend {
  const area = sum(plots.map(({ window }) => window.area));
  const meanOf = (power: number, centre: number): number => {
    const at = covariateOf({ term, centre });
    return sum(plots.map(({ window }) => integralOver(window, (x, y) => at(x, y) ** power))) / area;
  };
  const centre = meanOf(1, 0);
  const spread = Math.sqrt(meanOf(2, centre));
  if (!(spread > 1e-9 * Math.abs(centre)))
    throw new InputError(`the trend "${term}" does not vary over the plots`);
  return { rate, term, centre, spread, coefficient: 0 };
}
