import { quantileOfSorted } from '../diagnostics/quantile.ts';
import { PointIndex } from '../geometry/point-index.ts';
import { fromList, type Bounds } from '../geometry/points.ts';
import type { Window } from '../geometry/window.ts';
import { noiseLevel } from '../imaging/noise.ts';
import { cropped, reduced, valueAt, type Plane } from '../imaging/plane.ts';
import { rangeOf } from '../imaging/threshold.ts';
import { sum } from '../numeric/arrays.ts';
import { noiseContrast, OCTAVE_RADII, octaveBlobs, type Blob } from './scale-space.ts';
import { trialBox } from './survey.ts';
import { surroundingsOf } from './texture-map.ts';

const TRIAL_SIDE = 768;
/** In standard deviations of the noise. Fewer than one pixel in a million passes by chance. */
const SIGNIFICANCE = 5.5;
/** Of the image's range. Fainter blobs are the steps of its grey levels. */
const FAINTEST = 0.03;
/** Of the window's shorter side. Anything larger is lighting, or the specimen itself. */
const MAX_RADIUS = 1 / 6;
/** Blobs are kept from this factor below the typical radius to this factor above it. */
const RADIUS_RANGE = 2.5;
/** Blobs down to this factor below it are kept too, if they are plain and stand alone on even ground. */
const SMALL_RANGE = 6;
/** Plain is this many times the threshold; even is to within this share of the blob's contrast. */
const SMALL_CONTRAST = 2;
const EVENNESS = 0.1;
const RING_SAMPLES = 16;
/** Of the typical contrast. */
const USUAL_THRESHOLD = 0.4;
/** Two blobs are one if they are nearer than this share of the sum of their radii. */
const MERGING = 0.6;
/** In log radius: the bandwidth with which the typical size is found. */
const SIZE_BANDWIDTH = 0.25;
const MAX_RIVALS = 0.6;

export type Polarity = 'light' | 'dark';

export interface BlobSettings {
  readonly polarity: Polarity;
  /** The typical radius, in pixels. */
  readonly radius: number;
  /** The least contrast, with black 0 and white 1. */
  readonly threshold: number;
}

export interface BlobSurvey extends BlobSettings {
  /** How much blobs of the other polarity stand out, over how much these do. In noise, however smoothed, it is near 1. */
  readonly rivals: number;
}

/** Chooses whatever is not `given` from the blobs that stand out most. Undefined if none stands out from the noise. */
export function surveyBlobs(
  plane: Plane,
  window: Window,
  given: Partial<BlobSettings> = {},
): BlobSurvey | undefined {
  const { x0, x1, y0, y1 } = window.bounds;
  const [least, greatest] = given.radius
    ? radiiAround(given.radius)
    : [0, MAX_RADIUS * Math.min(x1 - x0, y1 - y0)];
  const floor = floorOf(plane);
  const weighed = octavesFor(least, greatest).flatMap((factor) => {
    const box = trialBox(plane, window.bounds, window.centroid, factor * TRIAL_SIDE);
    const seen = Math.min(1, ((box.x1 - box.x0) * (box.y1 - box.y0)) / ((x1 - x0) * (y1 - y0)));
    return (
      blobsIn(plane, box, factor, window, floor)
        .filter(
          (blob) =>
            blob.radius >= least &&
            blob.radius <= greatest &&
            polarityOf(blob) === (given.polarity ?? polarityOf(blob)),
        )
        // Cubing favours a few plain objects over much faint mottle.
        .map((blob) => ({ ...blob, weight: (Math.abs(blob.contrast) ** 3 * blob.radius ** 2) / seen }))
    );
  });
  if (weighed.length === 0) return undefined;

  const radii = given.radius ? [given.radius] : ladder(OCTAVE_RADII[0], greatest);
  const modes = (['light', 'dark'] as const).flatMap((polarity) => {
    const own = weighed.filter((blob) => polarityOf(blob) === polarity);
    return radii.map((radius) => {
      const weights = own.map(
        (blob) => blob.weight * Math.exp(-0.5 * (Math.log(blob.radius / radius) / SIZE_BANDWIDTH) ** 2),
      );
      const total = sum(weights);
      return {
        polarity,
        radius,
        total,
        contrast: sum(own.map((blob, i) => weights[i] * Math.abs(blob.contrast))) / total,
      };
    });
  });
  const { polarity, radius, contrast } = modes.reduce((best, mode) =>
    mode.total > best.total ? mode : best,
  );
  const threshold = given.threshold ?? USUAL_THRESHOLD * contrast;
  const [smallest, largest] = radiiAround(radius);
  const like = weighed.filter((blob) => blob.radius >= smallest && blob.radius <= largest);
  const weightOf = (isOwn: boolean): number =>
    sum(like.filter((blob) => (polarityOf(blob) === polarity) === isOwn).map(({ weight }) => weight));
  return { polarity, radius, threshold, rivals: weightOf(false) / weightOf(true) };
}

/** Whether the blobs are objects, and not the ups and downs of noise or mottle. */
export function standsOut({ rivals }: BlobSurvey): boolean {
  return rivals < MAX_RIVALS;
}

/** In reading order. */
export function findBlobs(
  plane: Plane,
  window: Window,
  { polarity, radius, threshold }: BlobSettings,
): Blob[] {
  const [least, greatest] = radiiAround(radius);
  const [box, floor] = [surroundingsOf(plane, window.bounds), floorOf(plane)];
  const isKept = (blob: Blob): boolean =>
    blob.radius >= least
      ? blob.radius <= greatest
      : blob.radius >= radius / SMALL_RANGE &&
        Math.abs(blob.contrast) >= SMALL_CONTRAST * threshold &&
        standsAlone(plane, blob);
  const blobs = octavesFor(radius / SMALL_RANGE, greatest)
    .flatMap((factor) => blobsIn(plane, box, factor, window, { ...floor, contrast: threshold }))
    .filter((blob) => polarityOf(blob) === polarity && isKept(blob));
  return withoutOverlaps(blobs, radius).sort((a, b) => a.y - b.y || a.x - b.x);
}

interface Floor {
  readonly noise: number;
  readonly contrast: number;
}

function floorOf(plane: Plane): Floor {
  const [least, greatest] = rangeOf(plane.values);
  return { noise: noiseLevel(plane), contrast: Math.max(1e-5, FAINTEST * (greatest - least)) };
}

function blobsIn(plane: Plane, box: Bounds, factor: number, window: Window, floor: Floor): Blob[] {
  return octaveBlobs(reduced(cropped(plane, box), factor), floor.contrast)
    .map(({ x, y, radius, contrast }) => ({
      x: box.x0 + factor * x,
      y: box.y0 + factor * y,
      radius: factor * radius,
      contrast,
    }))
    .filter(
      ({ x, y, radius, contrast }) =>
        Math.abs(contrast) > SIGNIFICANCE * floor.noise * noiseContrast(radius) && window.contains(x, y),
    );
}

/** The plainer of two blobs stays. One of the typical size counts as plainer, so a clump does not hide its members. */
function withoutOverlaps(blobs: readonly Blob[], typical: number): Blob[] {
  const merit = ({ contrast, radius }: Blob): number =>
    Math.abs(contrast) * Math.exp(-(Math.log(radius / typical) ** 2));
  const ranked = blobs.toSorted((a, b) => merit(b) - merit(a));
  const index = new PointIndex(fromList(ranked));
  const isHidden = new Uint8Array(ranked.length);
  return ranked.filter(({ x, y, radius }, i) => {
    if (isHidden[i]) return false;
    index.forEachWithin(x, y, radius + RADIUS_RANGE * typical, (other, squared) => {
      const reach = Math.max(MERGING * (radius + ranked[other].radius), radius, ranked[other].radius);
      if (squared < reach * reach) isHidden[other] = 1;
    });
    return true;
  });
}

/** By the quartiles around it, so that a neighbour on one side does not count. The side of an edge is no blob, though it answers as one. */
function standsAlone(plane: Plane, { x, y, radius, contrast }: Blob): boolean {
  const ring = Float64Array.from({ length: RING_SAMPLES }, (_, k) => {
    const angle = (2 * Math.PI * k) / RING_SAMPLES;
    return valueAt(plane, x + 2 * radius * Math.cos(angle), y + 2 * radius * Math.sin(angle));
  }).sort();
  const [lower, upper] = [quantileOfSorted(ring, 0.25), quantileOfSorted(ring, 0.75)];
  const rise = valueAt(plane, x, y) - (lower + upper) / 2;
  return upper - lower < EVENNESS * Math.abs(contrast) && rise / contrast > 0.5;
}

function polarityOf({ contrast }: Blob): Polarity {
  return contrast > 0 ? 'light' : 'dark';
}

function radiiAround(radius: number): [number, number] {
  return [radius / RADIUS_RANGE, radius * RADIUS_RANGE];
}

/** The factors of reduction whose octaves cover these radii. */
function octavesFor(least: number, greatest: number): number[] {
  let factor = 1;
  while (2 * factor * OCTAVE_RADII[0] <= least) factor *= 2;
  const factors = [factor];
  while (factor * OCTAVE_RADII[1] < greatest) factors.push((factor *= 2));
  return factors;
}

function ladder(from: number, to: number): number[] {
  const steps = Math.max(1, Math.ceil(8 * Math.log2(to / from)));
  return Array.from({ length: steps }, (_, step) => from * 2 ** (step / 8));
}
