import { climb, type Position } from '../../estimation/climb.ts';
import { quadratureOf } from '../../estimation/quadrature.ts';
import { pooledIntensity, type Pattern } from '../../geometry/pattern.ts';
import { PointIndex } from '../../geometry/point-index.ts';
import { NoScaling } from '../../models/scaling/none.ts';
import { evenlySpaced, sum } from '../../numeric/arrays.ts';
import { Interaction, MAX_LOGISTIC_GAMMA, type PriorProcess } from './interaction.ts';

/** In mean spacings: how far neighbours are counted, and the range of the radius. */
const REACH = 3;
const [LEAST_RADIUS, GREATEST_RADIUS] = [0.04, 1.2];
const BINS = 150;
/** A hard core would call the next plot's one close pair impossible. */
const LEAST_GAMMA = 0.01;
/** More points than this are subsampled, as two parameters need no more. */
const MAX_POINTS = 1500;
const NODES_PER_POINT = 4;

/** A place, with the bin of its distance to each point near it. */
interface Site {
  readonly weight: number;
  readonly bins: Uint8Array;
}

/** The maximum pseudolikelihood estimate (Besag 1977) of a pair interaction, with the activity that goes with it. */
export function estimateInteraction(
  patterns: readonly Pattern[],
  process: Exclude<PriorProcess, 'poisson'>,
): { interaction: Interaction; beta: number } {
  const spacing = 1 / Math.sqrt(pooledIntensity(patterns));
  const width = (REACH * spacing) / BINS;
  const total = sum(patterns.map(({ x }) => x.length));
  const { points, nodes } = sitesOf(patterns, width, Math.ceil(total / MAX_POINTS));
  const atPoints = new Float64Array(BINS + 1);
  for (const { bins } of points) for (const bin of bins) atPoints[bin]++;

  // The radius is a bin's edge, so that a step falls between two bins.
  const interactionAt = ([logGamma, radius]: readonly number[]): Interaction =>
    new Interaction(process, {
      gamma: Math.exp(logGamma),
      radius: width * Math.round((radius * spacing) / width),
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
  const radii = { lower: LEAST_RADIUS, upper: GREATEST_RADIUS };
  const grid = Array.from(evenlySpaced(radii.lower, radii.upper, process === 'strauss' ? 59 : 12)).flatMap(
    (radius) =>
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
        BINS * width,
        (i, squared) => i === self || bins.push(Math.sqrt(squared) / width),
      );
      return { weight, bins: Uint8Array.from(bins) };
    };
    const { x, y, window } = pattern;
    for (let i = 0; i < x.length; i += stride) points.push(siteAt(x[i], y[i], 1, i));
    const grid = quadratureOf(window, new NoScaling(window), (NODES_PER_POINT * x.length) / stride);
    grid.weights.forEach((weight, k) => nodes.push(siteAt(grid.x[k], grid.y[k], weight)));
  }
  return { points, nodes };
}
