import { InputError } from '../../core/errors.ts';
import { pooledPoints } from '../../core/frames.ts';
import { toPoints } from '../../core/geometry/points.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';
import { meanSd } from '../../core/noise/model.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { rounded } from '../../core/numeric/special.ts';
import { setDistance, type SetDistance } from '../../core/tracking/ospa.ts';
import { Sensor } from '../../core/tracking/sensor.ts';
import type { Analysis, Draws, Kept } from '../analysis.ts';
import { toNoiseModel } from '../noise/model.ts';
import { extrapolationWarnings, requireTrendsDefined } from '../noise/suitability.ts';
import { toLists } from '../results.ts';
import { readerOf, samplerOf } from '../stepping.ts';
import { appendFrames } from './append.ts';
import { trackEngine } from './engine.ts';
import { trackOptions, type TrackOptions } from './options.ts';
import { modelOf, planTrack, type TrackJob, type TrackPlan } from './plan.ts';
import { fromRecord } from './records.ts';
import { trackResult, type TrackedFrame, type TrackResult } from './results.ts';
import { sequenceOf, sequenceWarnings } from './sequence.ts';

/** In the noise's standard deviations. */
const CUTOFF = 5;

export const track: Analysis<TrackOptions, TrackPlan, TrackResult> = {
  name: 'track',
  description: 'Follow objects that move, appear and vanish, through frames of noisy detections.',
  input: 'frames',
  options: trackOptions,
  result: trackResult,
  check(data, options) {
    const { window, frames } = sequenceOf(data, options);
    const { noise } = modelOf(window, options);
    requireTrendsDefined(noise, { ...pooledPoints(frames), window });
    const { motion, motionSd, speedSd, filter, particles } = options;
    if (motion === 'static' && motionSd) throw new InputError('motionSd: static objects do not move');
    if (speedSd !== undefined && (motion ?? 'constant-velocity') !== 'constant-velocity')
      throw new InputError('speedSd is only for the motion constant-velocity');
    if (filter === 'gaussian' && particles !== undefined)
      throw new InputError('particles is only for the filter particle');
    if (filter === 'gaussian' && noise.trends.some(({ rate }) => rate === 'detection'))
      throw new InputError('filter: a detection probability that varies in space needs the filter particle');
    if (meanSd(noise) > Math.sqrt(window.area))
      throw new InputError(
        `the noise (${rounded(meanSd(noise))}) is larger than the window; check that they are in one unit`,
      );
  },
  plan: planTrack,
  sampler: samplerOf(
    (options, data) => {
      const draws = sequenceOf(data, options).frames.length;
      return { chains: 1, warmup: 0, draws, maxDraws: draws };
    },
    () => trackEngine,
  ),
  append: appendFrames,
  reads: ['records'],
  summarize,
};

function summarize(
  { data, options, plan }: TrackJob,
  [columns]: Draws,
  _final: boolean,
  kept?: Kept,
): TrackResult {
  const sequence = sequenceOf(data, options);
  const { window } = sequence;
  const { noise, survival, spawn, spawnSd, birth = null } = modelOf(window, options);
  const { cutoff = CUTOFF * meanSd(noise), order, seed } = options;
  const next = readerOf(kept?.records[0] ?? []);
  let impossible = 0;
  const frames = Array.from(columns[0], (frame, k): TrackedFrame => {
    const [, expectedCount, countSd, countLower, countUpper] = columns.map((column) => column[k]);
    const [record, detections, truth] = [fromRecord(next), sequence.frames[k], sequence.truth.get(frame)];
    impossible += record.impossible;
    const scored = truth && {
      truth: toLists(truth),
      score: {
        tracked: setDistance(truth, toPoints(record.x, record.y), cutoff, order),
        raw: setDistance(truth, detections, cutoff, order),
      },
    };
    return {
      frame,
      expectedCount,
      countSd,
      countLower,
      countUpper,
      ...record,
      detections: toLists(detections),
      ...scored,
    };
  });

  const scores = frames.flatMap(({ score }) => score ?? []);
  const [tracked, raw] = (['tracked', 'raw'] as const).map((kind) =>
    meanDistance(scores.map((score) => score[kind])),
  );
  const { expectedClutter: clutter } = new Sensor(noise, window);
  const { motion, estimatedFrom, particles } = plan;
  return {
    filter: particles === undefined ? 'gaussian' : 'particle',
    particles,
    frames,
    ...(scores.length > 0 && { score: { frames: scores.length, cutoff, order, tracked, raw } }),
    noise: toNoiseModel(noise),
    clutter,
    dynamics: {
      motion: motion.kind,
      motionSd: motion.sd,
      speedSd: motion.speedSd,
      estimatedFrom,
      survival,
      birth,
      spawn,
      spawnSd,
    },
    window: formatWindow(window),
    seed,
    warnings: [
      ...data.warnings,
      ...sequenceWarnings(sequence, options),
      ...extrapolationWarnings(noise, { ...toPoints([], []), window }),
      ...misfitWarnings(frames, clutter, impossible),
    ],
  };
}

function meanDistance(distances: readonly SetDistance[]): SetDistance {
  const [ospa, gospa, localisation, missed, spurious] = (
    ['ospa', 'gospa', 'localisation', 'missed', 'spurious'] as const
  ).map((name) => sum(distances.map((distance) => distance[name])) / distances.length);
  return { ospa, gospa, localisation, missed, spurious };
}

/** A filter that has lost its objects calls their detections clutter, and so finds more of it than it was told to expect. */
function misfitWarnings(frames: readonly TrackedFrame[], clutter: number, impossible: number): string[] {
  const found = sum(frames.map(({ clutterProbability }) => sum(clutterProbability))) / frames.length;
  const objects = sum(frames.map(({ expectedCount }) => expectedCount)) / frames.length;
  const allowance = objects / 10 + 4 * Math.sqrt(clutter / frames.length);
  return [
    impossible > 0 &&
      `${impossible} detections could be neither clutter nor an object under this model, and were left out. Allow some clutter or births.`,
    impossible === 0 &&
      Math.abs(found - clutter) > allowance &&
      `About ${rounded(found, 2)} detections a frame were taken for clutter, where ${rounded(clutter)} were expected. ` +
        (found > clutter
          ? 'The clutter may be understated, or the objects may move or arrive faster than the model allows.'
          : 'The clutter may be overstated.'),
  ].filter((warning) => warning !== false);
}
