import type { Pattern } from '../../core/geometry/pattern.ts';
import type { Point } from '../../core/geometry/points.ts';
import type { Camera } from '../../core/imaging/camera.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { rounded } from '../../core/numeric/special.ts';
import { MIN_ELEMENTS, type Measured } from '../../core/orientation/areas.ts';
import { compositeEstimate, raysOf } from '../../core/orientation/composite.ts';
import { logPlaneArea } from '../../core/orientation/size-mixture.ts';
import { anglesOf, degreesBetween, RADIANS } from '../../core/orientation/slope.ts';
import { disagree, intervalsOf, type SlopeEstimate } from '../../core/orientation/uncertainty.ts';
import { describeSlope } from '../images/camera.ts';
import type { Method } from './options.ts';
import type { OrientResult, PlaneEstimate } from './results.ts';

/** In degrees. Smaller differences, however sure, are the pixels' doing. */
const NOTABLE_BEND = 6;
const NOTABLE_GAP = 10;

export function describeEstimate(method: Method, estimate: SlopeEstimate, count: number): PlaneEstimate {
  return { method, ...describeSlope(estimate.slope), ...intervalsOf(estimate), count: Math.round(count) };
}

/** Undefined for too few points, or for points so crowded to one side that the likelihood has no summit. */
export function byCounts(pattern: Pattern, camera: Camera): SlopeEstimate | undefined {
  if (pattern.x.length < MIN_ELEMENTS) return undefined;
  const estimate = compositeEstimate(raysOf(pattern, camera));
  return estimate.covariance.xx > 0 ? estimate : undefined;
}

/** Each that exists, areas first. */
export function describeBoth(
  measured: Measured | undefined,
  counted: SlopeEstimate | undefined,
  points: number,
): PlaneEstimate[] {
  return [
    ...(measured ? [describeEstimate('areas', measured, sum(measured.belongs))] : []),
    ...(counted ? [describeEstimate('composite', counted, points)] : []),
  ];
}

export function describeAreas(
  { patches, members, slope, belongs, sizes, sd }: Measured,
  placeOf: (member: number) => Point,
  { focal }: Camera,
): OrientResult['areas'] {
  const tilt = anglesOf(slope).tilt * RADIANS;
  const secant = Math.hypot(1, slope.x, slope.y);
  return {
    x: members.map((member) => placeOf(member).x),
    y: members.map((member) => placeOf(member).y),
    area: patches.map(({ area }) => rounded(focal * focal * area, 6)),
    recession: patches.map(({ x, y }) => rounded(focal * (x * Math.cos(tilt) + y * Math.sin(tilt)), 6)),
    planeArea: patches.map((patch) =>
      rounded(focal * focal * secant * Math.exp(logPlaneArea(patch, slope)), 6),
    ),
    used: Array.from(belongs, (weight) => weight > 0.5),
    sizes,
    sd,
  };
}

/** Counts often mislead, which matters only if the answer rests on them. */
export function planeWarnings(
  measured: Measured | undefined,
  counted: SlopeEstimate | undefined,
  method: Method | 'auto',
): string[] {
  if (!measured) return [];
  const warnings: string[] = [];
  if (measured.bend > NOTABLE_BEND) {
    warnings.push(
      `Two halves of the window differ by ${measured.bend.toFixed(0)} degrees, so one plane does not fit. ` +
        'The surface may be curved, the lens may distort, or the window may hold more than one texture.',
    );
  }
  const gap = counted && disagree(measured, counted) ? degreesBetween(measured.slope, counted.slope) : 0;
  if (gap > NOTABLE_GAP && method !== 'auto' && method !== 'areas') {
    warnings.push(
      `The areas and the counts differ by ${gap.toFixed(0)} degrees. ` +
        'Counts mislead where the texture does not fill the window, or is too fine to resolve in the distance.',
    );
  }
  return warnings;
}
