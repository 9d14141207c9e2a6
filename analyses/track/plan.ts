import type { Dataset } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import type { Window } from '../../core/geometry/window.ts';
import { meanSd, type Noise } from '../../core/noise/model.ts';
import { ghostField, integralOver } from '../../core/noise/rates.ts';
import { clamp } from '../../core/numeric/special.ts';
import { estimateMotion } from '../../core/tracking/estimate-motion.ts';
import type { Motion, TrackingModel } from '../../core/tracking/model.ts';
import type { Job } from '../analysis.ts';
import { noiseOf } from '../noise/options.ts';
import type { TrackOptions } from './options.ts';
import { sequenceOf, type Sequence } from './sequence.ts';

/** The motion is estimated from the first frames that hold this many detections, within these numbers of frames. */
const LEAD_IN = { detections: 4000, fewest: 5, most: 30 };
const PARTICLES = { inAll: 200_000, fewest: 100, most: 2000 };
/** In the noise's standard deviations. */
const SPAWN_SD = 3;

/** It depends only on the window and the first frames, so later ones can be appended. */
export interface TrackPlan {
  readonly motion: Motion;
  readonly estimatedFrom: number;
  /** For each object; absent for the Gaussian filter. */
  readonly particles?: number;
}

export type TrackJob = Job<TrackOptions, TrackPlan>;

export function planTrack(data: Dataset, options: TrackOptions): TrackPlan {
  const sequence = sequenceOf(data, options);
  const model = modelOf(sequence.window, options);
  const frames = leadInOf(sequence, options);
  const motion = estimateMotion(model, givenMotion(options), frames);
  const varies = model.noise.trends.some(({ rate }) => rate === 'detection');
  const perObject = clamp(
    Math.round(PARTICLES.inAll / sequence.frames[0].x.length),
    PARTICLES.fewest,
    PARTICLES.most,
  );
  const usesParticles =
    options.filter === undefined ? varies || options.particles !== undefined : options.filter === 'particle';
  return {
    motion,
    estimatedFrom: frames.length,
    ...(usesParticles && { particles: options.particles ?? perObject }),
  };
}

/** The frames that the motion is estimated from; none if it is given. */
export function leadInOf({ frames }: Sequence, options: TrackOptions): Sequence['frames'] {
  const { kind, sd, speedSd } = givenMotion(options);
  if (kind === 'static' || (sd !== undefined && (kind !== 'constant-velocity' || speedSd !== undefined)))
    return [];
  let detections = 0;
  const end = frames.findIndex(({ x }) => (detections += x.length) >= LEAD_IN.detections);
  return frames.slice(0, clamp(end < 0 ? Infinity : end + 1, LEAD_IN.fewest, LEAD_IN.most));
}

function givenMotion({ motion, motionSd: sd, speedSd }: TrackOptions): Partial<Motion> {
  const kind = motion ?? (speedSd === undefined ? undefined : 'constant-velocity');
  return {
    ...(kind && { kind }),
    ...(sd !== undefined && { sd }),
    ...(speedSd !== undefined && { speedSd }),
  };
}

export function modelOf(window: Window, options: TrackOptions): Omit<TrackingModel, 'motion'> {
  const noise = sensorNoise(window, options);
  const { survival, spawn, birth, initial, prune, merge, gate } = options;
  const spawnSd = options.spawnSd ?? SPAWN_SD * meanSd(noise);
  return { window, noise, survival, spawn, spawnSd, birth, initial, prune, merge, gate };
}

function sensorNoise(window: Window, options: TrackOptions): Noise {
  const { calibration, detection: p, clutter, noiseSd, detectionTrend, clutterTrend: ghostTrend } = options;
  const absent = (['detection', 'clutter', 'noiseSd'] as const).filter((name) => options[name] === undefined);
  if (!calibration && absent.length > 0)
    throw new InputError(`${absent.join(', ')} must be given, unless noise names a result of calibrate`);
  const spread = noiseSd === undefined ? {} : { sigma1: noiseSd, sigma2: noiseSd, rho: 0 };
  const noise = noiseOf({ calibration, p, ...spread, detectionTrend, ghostTrend });
  if (noise.p === 0 || noise.sigma1 === 0 || noise.sigma2 === 0)
    throw new InputError(
      "noise: the calibration's p, sigma1 and sigma2 must be above 0; give detection and noiseSd",
    );
  if (noise.nu > 0 && clutter === undefined)
    throw new InputError(
      "noise: the calibration's ghosts gather about true points, which the filter cannot model; give clutter",
    );
  const lambda =
    clutter === undefined
      ? noise.lambda
      : clutter / integralOver(window, ghostField({ ...noise, lambda: 1 }));
  return { ...noise, lambda, nu: 0, tau: 0 };
}
