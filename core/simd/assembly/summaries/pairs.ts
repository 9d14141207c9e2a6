import { Bins, findBins } from './bins';
import { found, foundSquared, gather, original, points, xs, ys } from './cells';
import { weighCircles } from './circles';
import { setTwo, twoOf } from './lanes';

/** Edge weights in any window, from JavaScript. */
declare function centreCircles(x: f64, y: f64, reach: f64): void;
declare function weightOfCircle(radius: f64): f64;

/** Circles that cross the boundary are weighed about this many at a time. */
const BATCH = 512;

let clearanceOfSlot: StaticArray<f64> = [];
let pairBins: StaticArray<i32> = [];
/** The circles that wait to be weighed. */
let centres: StaticArray<i32> = [];
let radii: StaticArray<f64> = [];
let circleBins: StaticArray<i32> = [];
let weights: StaticArray<f64> = [];

export function reserveCircles(most: i32): void {
  const room = BATCH + 2 * most + 1;
  clearanceOfSlot = new StaticArray<f64>(most);
  pairBins = new StaticArray<i32>(most + 1);
  centres = new StaticArray<i32>(room);
  radii = new StaticArray<f64>(room);
  circleBins = new StaticArray<i32>(room);
  weights = new StaticArray<f64>(room);
}

/** Adds `area` to the step of each ordered pair's bin. */
export function countPairs(bins: Bins, area: f64, steps: StaticArray<f64>): void {
  for (let i = 0; i < points; i++) countLaterPairs(i, bins, area, steps);
}

/** The same, times the isotropic edge weight, in a window that `weighCircles` takes. */
export function weighPairsInShape(
  bins: Bins,
  clearance: StaticArray<f64>,
  isDisc: bool,
  area: f64,
  steps: StaticArray<f64>,
): void {
  for (let slot = 0; slot < points; slot++) clearanceOfSlot[slot] = clearance[original[slot]];
  let waiting = 0;
  for (let i = 0; i < points; i++) {
    waiting = queueCrossing(i, countLaterPairs(i, bins, area, steps), waiting);
    if (waiting < BATCH && i < points - 1) continue;
    weighCircles(isDisc, centres, radii, waiting, weights);
    for (let k = 0; k < waiting; k++) steps[circleBins[k]] += (weights[k] - 1) * area;
    waiting = 0;
  }
}

/** The same in any window. */
export function weighPairs(
  bins: Bins,
  clearance: StaticArray<f64>,
  area: f64,
  steps: StaticArray<f64>,
): void {
  const reach = bins.limits[bins.count - 1];
  countPairs(bins, area, steps);
  for (let i = 0; i < points; i++) {
    const clear = clearance[original[i]];
    if (clear >= reach) continue;
    const pairs = binNeighbours(i, 0, bins);
    centreCircles(xs[i], ys[i], reach);
    for (let k = 0; k < pairs; k++) {
      const radius = foundSquared[k];
      if (radius > clear) steps[pairBins[k]] += (weightOfCircle(radius) - 1) * area;
    }
  }
}

/** Each pair is met once, from its earlier slot, and counts both ways round. */
function countLaterPairs(i: i32, bins: Bins, area: f64, steps: StaticArray<f64>): i32 {
  const pairs = binNeighbours(i, i + 1, bins);
  for (let k = 0; k < pairs; k++) steps[pairBins[k]] += 2 * area;
  return pairs;
}

/** Gathers the neighbours from slot `first` on, turns their squared distances into distances, and bins those. */
function binNeighbours(i: i32, first: i32, bins: Bins): i32 {
  const count = gather(xs[i], ys[i], bins.limits[bins.count - 1], first);
  for (let k = 0; k < count; k += 2) setTwo(foundSquared, k, f64x2.sqrt(twoOf(foundSquared, k)));
  findBins(bins, foundSquared, count, pairBins);
  return count;
}

/** Queues the circle about either point of each pair, if it crosses the boundary. As in `gather`, no branch decides. */
function queueCrossing(i: i32, pairs: i32, waiting: i32): i32 {
  const clear = clearanceOfSlot;
  const toCentres = centres;
  const toRadii = radii;
  const toBins = circleBins;
  const slots = found;
  const distances = foundSquared;
  const ofPairs = pairBins;
  const own = clear[i];
  for (let k = 0; k < pairs; k++) {
    const radius = distances[k];
    const bin = ofPairs[k];
    const j = slots[k];
    toCentres[waiting] = i;
    toRadii[waiting] = radius;
    toBins[waiting] = bin;
    waiting += i32(radius > own);
    toCentres[waiting] = j;
    toRadii[waiting] = radius;
    toBins[waiting] = bin;
    waiting += i32(radius > clear[j]);
  }
  return waiting;
}
