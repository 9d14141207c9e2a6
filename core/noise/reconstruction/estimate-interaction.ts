import { InputError } from '../../errors.ts';
import { climb, type Position } from '../../estimation/climb.ts';
import { quadratureOf } from '../../estimation/quadrature.ts';
import { pooledIntensity, type Pattern } from '../../geometry/pattern.ts';
import { PointIndex } from '../../geometry/point-index.ts';
import { NoScaling } from '../../models/scaling/none.ts';
import { evenlySpaced, sum } from '../../numeric/arrays.ts';
import { Interaction, MAX_LOGISTIC_GAMMA, type PriorProcess } from './interaction.ts';

/** In mean spacings: how far a logistic interaction's neighbours are counted, and the range of the radius. */
const LOGISTIC_REACH = 3;
const [LEAST_RADIUS, GREATEST_RADIUS] = [0.04, 1.2];
const BINS_PER_SPACING = 50;
/** Before the climb. A step's height is rough in the radius, so every bin is tried. */
const TRIED_RADII = { strauss: 59, logistic: 12 };
/** A hard core would call the next plot's one close pair impossible. */
const LEAST_GAMMA = 0.01;
/** More points than this are subsampled, as two parameters need no more. */
const MAX_POINTS = 1500;
const NODES_PER_POINT = 4;

/** A place, with the bin of its distance to each point near it. */
interface Site {
  readonly weight: number;
  readonly bins: readonly number[];
}

/**
 * The maximum pseudolikelihood estimate (Besag 1977) of a pair interaction, with the activity that goes with it.
 * Given a positive `knownRadius`, only gamma is estimated.
 */
export function estimateInteraction(
  patterns: readonly Pattern[],
  process: Exclude<PriorProcess, 'poisson'>,
  knownRadius?: number,
): { interaction: Interaction; beta: number } {
  const total = sum(patterns.map(({ x }) => x.length));
  if (total === 0) throw new InputError('an interaction cannot be estimated from no points');
  const spacing = 1 / Math.sqrt(pooledIntensity(patterns));
  const radii = knownRadius
    ? { lower: knownRadius, upper: knownRadius }
    : { lower: LEAST_RADIUS * spacing, upper: GREATEST_RADIUS * spacing };
  const width = radii.upper / Math.max(1, Math.round((BINS_PER_SPACING * radii.upper) / spacing));
  const reach = process === 'strauss' ? radii.upper : LOGISTIC_REACH * spacing;
  const { points, nodes } = sitesOf(patterns, reach, width, Math.ceil(total / MAX_POINTS));
  const atPoints = new Float64Array(Math.ceil(reach / width) + 2);
  for (const { bins } of points) for (const bin of bins) atPoints[bin]++;

  // The radius is a bin's edge, so that a step falls between two bins.
  const interactionAt = ([logGamma, radius]: readonly number[]): Interaction =>
    new Interaction(process, {
      gamma: Math.exp(logGamma),
      radius: width * Math.round(radius / width),
    });
  const tableOf = (interaction: Interaction): Float64Array =>
    atPoints.map((_, bin) => interaction.at((bin + 0.5) * width));
  const openArea = (table: Float64Array): number => {
    let area = 0;
    for (const { weight, bins } of nodes) {
      let product = weight;
      for (let k = 0; k < bins.length; k++) product *= table[bins[k]];
      area += product;
    }
    return area;
  };
  const heightAt = (at: readonly number[]): number => {
    const table = tableOf(interactionAt(at));
    const logProducts = table.reduce((logs, value, bin) => logs + atPoints[bin] * Math.log(value), 0);
    return logProducts - points.length * Math.log(openArea(table));
  };

  const gammas = {
    lower: Math.log(LEAST_GAMMA),
    upper: Math.log(process === 'strauss' ? 1 : MAX_LOGISTIC_GAMMA),
  };
  const tried = knownRadius ? 1 : TRIED_RADII[process];
  const grid = Array.from(evenlySpaced(radii.lower, radii.upper, tried)).flatMap((radius) =>
    Array.from(evenlySpaced(gammas.lower, gammas.upper - 0.3, 5), (logGamma) => [logGamma, radius]),
  );
  const start = grid
    .map((at): Position => ({ at, height: heightAt(at) }))
    .reduce((best, next) => (next.height > best.height ? next : best));
  const bounds = [gammas, radii].map((range) => ({ shape: 'uniform' as const, ...range }));
  const interaction = interactionAt(climb(heightAt, start, bounds).at);
  return { interaction, beta: total / openArea(tableOf(interaction)) };
}

/** Every `stride`th point, and quadrature nodes in proportion. */
function sitesOf(
  patterns: readonly Pattern[],
  reach: number,
  width: number,
  stride: number,
): Record<'points' | 'nodes', Site[]> {
  const [points, nodes]: Site[][] = [[], []];
  for (const pattern of patterns) {
    const index = new PointIndex(pattern);
    const siteAt = (x: number, y: number, weight: number, self = -1): Site => {
      const bins: number[] = [];
      index.forEachWithin(
        x,
        y,
        reach,
        (i, squared) => i === self || bins.push((Math.sqrt(squared) / width) | 0),
      );
      return { weight, bins };
    };
    const { x, y, window } = pattern;
    for (let i = 0; i < x.length; i += stride) points.push(siteAt(x[i], y[i], 1, i));
    const grid = quadratureOf(window, new NoScaling(window), (NODES_PER_POINT * x.length) / stride);
    grid.weights.forEach((weight, k) => nodes.push(siteAt(grid.x[k], grid.y[k], weight)));
  }
  return { points, nodes };
}
