import type { Point } from '../../../core/geometry/points.ts';
import { extentAlong } from '../../../core/geometry/window.ts';
import { RimModel } from '../../../core/models/rim.ts';
import { ExponentialScaling } from '../../../core/models/scaling/exponential.ts';
import { NoScaling } from '../../../core/models/scaling/none.ts';
import { PerspectiveScaling } from '../../../core/models/scaling/perspective.ts';
import { StepScaling } from '../../../core/models/scaling/step.ts';
import type { StraussModel } from '../../../core/models/strauss.ts';
import { exprel } from '../../../core/numeric/special.ts';
import type { Frame } from './frame.ts';
import { SCALINGS, type METRIC, type Values, type ZONE } from './records.ts';

/** In the frame's unit: a circle this wide about any point of the frame holds all of it. */
const EVERYWHERE = 4;
/** In the frame's unit: too short to reach a horizon, and long enough for double precision. */
const PROBE = 1e-5;

export interface PackedScaling {
  readonly metric: Values<typeof METRIC>;
  readonly zones: Values<typeof ZONE>[];
}

/** Undefined for a scaling that the shader does not know. */
export function packScaling(model: StraussModel, frame: Frame): PackedScaling | undefined {
  const { scaling } = model;
  if (model instanceof RimModel) {
    const { metric, zones } = packRings(model, frame, 'step', model.step.scales, model.step.radii);
    return { metric, zones: zones.with(0, { ...zones[0], proposals: 0 }) };
  }
  if (scaling instanceof NoScaling) return packRings(model, frame, 'none', [1], []);
  if (scaling instanceof StepScaling) return packRings(model, frame, 'step', scaling.scales, scaling.radii);
  if (scaling instanceof ExponentialScaling) return packRamp(model, frame, 'exponential');
  return scaling instanceof PerspectiveScaling ? packRamp(model, frame, 'perspective') : undefined;
}

/** Each zone's box is what the window's has in common with its outer circle's. */
function packRings(
  { window, scaling: { minScale, maxScale }, beta }: StraussModel,
  { centre, unit, halfWidth, halfHeight }: Frame,
  kind: 'none' | 'step',
  scales: readonly number[],
  radii: readonly number[],
): PackedScaling {
  const [originX, originY] = [(window.centroid.x - centre.x) / unit, (window.centroid.y - centre.y) / unit];
  const zones = scales.map((scale, zone) => {
    const outerRadius = Math.min((radii.at(zone) ?? Infinity) / unit, EVERYWHERE);
    const cornerX = Math.max(-halfWidth, originX - outerRadius);
    const cornerY = Math.max(-halfHeight, originY - outerRadius);
    const alongX = Math.min(halfWidth, originX + outerRadius) - cornerX;
    const acrossY = Math.min(halfHeight, originY + outerRadius) - cornerY;
    const proposals = beta * (unit / scale) ** 2 * alongX * acrossY;
    return {
      proposals,
      cornerX,
      cornerY,
      alongX,
      alongY: 0,
      acrossX: 0,
      acrossY,
      fall: 0,
      meanShare: 1,
      scale,
      outerRadius,
    };
  });
  const [scaling, zoneCount] = [SCALINGS[kind], zones.length];
  return {
    metric: { scaling, zoneCount, minScale, maxScale, originX, originY, gradientX: 0, gradientY: 0 },
    zones,
  };
}

/** The scalings in which c grows along one direction. The box lies along it, with its corner at the dense end. */
function packRamp(
  { window, scaling, beta }: StraussModel,
  { centre, unit }: Frame,
  kind: 'exponential' | 'perspective',
): PackedScaling {
  const { minScale, maxScale } = scaling;
  const levelOf = (logRatio: number): number =>
    kind === 'exponential' ? logRatio : Math.expm1(logRatio / 1.5);
  const { x: dx, y: dy } = ascent(
    (x, y) => levelOf(scaling.logScale(x, y) - Math.log(minScale)),
    window.centroid,
    PROBE * unit,
  );
  const [from, to] = extentAlong(window, centre, dx / unit, dy / unit);
  const [left, right] = extentAlong(window, centre, -dy / unit, dx / unit);
  const [length, width] = [to - from, right - left];

  const rise = levelOf(Math.log(maxScale / minScale));
  const meanShare = kind === 'exponential' ? exprel(-2 * rise) : (1 + rise / 2) / (1 + rise) ** 2;
  const [cornerX, cornerY] = [from * dx - left * dy, from * dy + left * dx];
  const zone = {
    proposals: beta * (unit / minScale) ** 2 * length * width * meanShare,
    cornerX,
    cornerY,
    alongX: length * dx,
    alongY: length * dy,
    acrossX: -width * dy,
    acrossY: width * dx,
    fall: 2 * rise * meanShare,
    meanShare,
    scale: 1,
    outerRadius: EVERYWHERE,
  };
  const metric = {
    scaling: SCALINGS[kind],
    zoneCount: 1,
    minScale,
    maxScale,
    originX: cornerX,
    originY: cornerY,
    gradientX: (rise * dx) / length,
    gradientY: (rise * dy) / length,
  };
  return { metric, zones: [zone] };
}

/** The direction in which a linear function rises, or any if it is flat. */
function ascent(linear: (x: number, y: number) => number, { x, y }: Point, step: number): Point {
  const here = linear(x, y);
  // At a large offset the step taken is not quite the step asked for.
  const slopeX = (linear(x + step, y) - here) / (x + step - x);
  const slopeY = (linear(x, y + step) - here) / (y + step - y);
  const angle = Math.atan2(slopeY, slopeX);
  return { x: Math.cos(angle), y: Math.sin(angle) };
}
