import { meanOf, varianceOf } from '../../diagnostics/moments.ts';
import { InputError } from '../../errors.ts';
import { boundsOf, norm, type Point, type Points } from '../../geometry/points.ts';
import { Rectangle } from '../../geometry/rectangle.ts';
import { Training, type Plot } from '../training.ts';
import { roundingOf } from './rounding.ts';
import { commonShifts } from './shifts.ts';
import { Start } from './start.ts';

/** With fewer points on either side, close pairs under some other frame could be chance. */
export const ENOUGH_POINTS = 10;
const GRID_POINTS = 25;
/** Log likelihood ratios: what shows that two patterns match, and what makes one frame clearly the better. */
const CONVINCING = 15;
const MARGIN = 10;
/** In mean spacings. A longer shift is another origin rather than a detector's bias. */
const MAX_BIAS = 2;
/** Also in mean spacings. Nothing is gained by matching more closely, as three pairs can by chance. */
const LEAST_SD = 0.01;
/** How many times as dense as the other one pattern may be, through ghosts or thinning. */
const MAX_PACKING = 3;

/** The ways to confuse two axes, as matrices by rows. */
const TURNS: readonly (readonly [string, readonly number[]])[] = [
  ['', [1, 0, 0, 1]],
  ['y reversed (in an image, y runs down)', [1, 0, 0, -1]],
  ['x reversed', [-1, 0, 0, 1]],
  ['both axes reversed', [-1, 0, 0, -1]],
  ['x and y swapped', [0, 1, 1, 0]],
  ['a quarter turn anticlockwise', [0, -1, 1, 0]],
  ['a quarter turn clockwise', [0, 1, -1, 0]],
  ['x and y swapped and both reversed', [0, -1, -1, 0]],
];
const NO_SHIFT: Point = { x: 0, y: 0 };

/** Refuses two patterns that are in different units or frames. Otherwise returns about the bias to start from. */
export function requireOneFrame({ truth, observed }: Plot): Point {
  const fewest = Math.min(truth.x.length, observed.x.length);
  if (fewest < 2) return NO_SHIFT;
  const [real, seen] = [extentOf(truth), extentOf(observed)];
  if (real.radius === 0 || seen.radius === 0) return NO_SHIFT;
  const gap = norm(seen.x - real.x, seen.y - real.y);
  const spacing = spacingOf(truth);
  const isApart =
    gap > (fewest < ENOUGH_POINTS ? 3 : 1) * Math.max(real.radius, seen.radius) && !overlap(truth, observed);
  const evidenceFor = judgeOf(truth, observed);
  const asGiven = isApart ? -Infinity : evidenceFor(observed);
  // A grid matches well enough in many frames, and only the points' own departures from it tell the right one.
  const repeats = isGrid(truth);
  const margin = repeats ? Math.max(MARGIN, 3 * Math.sqrt(fewest)) : MARGIN;
  if (!repeats && asGiven > Math.max(CONVINCING, fewest)) return NO_SHIFT;

  const refusal = (cause: string): InputError =>
    new InputError(
      `the true and observed points seem to be in different ${cause}. The true ones span ${rangesOf(truth)}, ` +
        `and the observed ones ${rangesOf(observed)}. Put both in one unit and frame, over the same ground`,
    );
  const [narrow, wide] = seen.radius > real.radius ? [real, seen] : [seen, real];
  const ratio = wide.radius / narrow.radius;
  // Points that cover a part of the ground are as dense as before, but another unit packs them in.
  const isPacked = (ratio ** 2 * narrow.count) / wide.count > MAX_PACKING;
  if (ratio > chanceRatio(fewest) && (isApart || isPacked) && asGiven < CONVINCING) {
    const wider = wide === seen ? 'observed' : 'true';
    throw refusal(
      `units, or to cover different areas: the ${wider} ones spread ${ratio.toPrecision(3)} times as wide`,
    );
  }

  const frames = (fewest < ENOUGH_POINTS ? [] : TURNS).flatMap(([name, [a, b, c, d]]) => {
    const turned = (by: Point): Points => ({
      x: observed.x.map((x, j) => real.x - by.x + a * (x - seen.x) + b * (observed.y[j] - seen.y)),
      y: observed.y.map((y, j) => real.y - by.y + c * (observed.x[j] - seen.x) + d * (y - seen.y)),
    });
    return commonShifts(truth, turned(NO_SHIFT), spacing).map((by) => {
      const shift = { x: seen.x - real.x + by.x, y: seen.y - real.y + by.y };
      return { name, shift, evidence: evidenceFor(turned(by)) };
    });
  });
  const best = frames.sort((a, b) => b.evidence - a.evidence).at(0);
  if (best && best.evidence > Math.max(CONVINCING, asGiven + margin)) {
    const { name, shift } = best;
    if (name) throw refusal(`frames: the observed ones would match with ${name}`);
    if (norm(shift.x, shift.y) <= MAX_BIAS * spacing) return shift;
    const [x, y] = [-shift.x, -shift.y].map((value) => roundedTo(value, spacing / 10));
    throw refusal(`frames: the observed ones would match if moved by about (${x}, ${y})`);
  }
  if (isApart) throw refusal('frames, or to be of different places: they lie apart');
  return NO_SHIFT;
}

/** Whether the points repeat under a shift, as a plantation's do. */
export function isGrid(points: Points): boolean {
  return points.x.length >= GRID_POINTS && commonShifts(points, points, spacingOf(points)).length > 2;
}

/** Were they to fill a square. */
function spacingOf(points: Points): number {
  return extentOf(points).radius * Math.sqrt(6 / points.x.length);
}

/** The centre, and the root mean square distance from it. */
function extentOf({ x, y }: Points): Point & { radius: number; count: number } {
  return { x: meanOf(x), y: meanOf(y), radius: Math.sqrt(varianceOf(x) + varianceOf(y)), count: x.length };
}

/** Of two radii: what `count` points on the same ground pass about once in 10,000 times, or uneven cover explains. */
function chanceRatio(count: number): number {
  return Math.max(1.8, 1.5 * 100 ** (1 / (count - 1)));
}

function overlap(first: Points, second: Points): boolean {
  const [a, b] = [boundsOf(first), boundsOf(second)];
  return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}

/**
 * The evidence that the observed points, in some frame, match. It is judged where the true points are, as any two
 * clouds in a corner of a wide window would seem to match.
 */
function judgeOf(truth: Points, given: Points): (observed: Points) => number {
  const { x0, x1, y0, y1 } = boundsOf(truth);
  const margin = Math.max(x1 - x0, y1 - y0) / truth.x.length;
  const window = new Rectangle(x0 - margin, x1 + margin, y0 - margin, y1 + margin);
  const trainingOn = (observed: Points): Training => new Training([{ truth, observed, window }], [], 'none');
  // Rounded points coincide by chance in any frame. With this spread, that is no evidence.
  const asGiven = trainingOn(given);
  const leastSd = Math.max(roundingOf(asGiven) / Math.sqrt(2 * Math.PI), LEAST_SD * asGiven.spacing);
  return (observed) => new Start(trainingOn(observed), NO_SHIFT, leastSd).evidence;
}

function rangesOf(points: Points): string {
  const { x0, x1, y0, y1 } = boundsOf(points);
  const shown = (value: number): number => roundedTo(value, Math.max(x1 - x0, y1 - y0) / 100);
  return `x ${shown(x0)} to ${shown(x1)}, y ${shown(y0)} to ${shown(y1)}`;
}

function roundedTo(value: number, precision: number): number {
  return Number(value.toFixed(Math.min(20, Math.max(0, -Math.floor(Math.log10(precision))))));
}
