import type { TrackedFrame, TrackResult } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import { evenlySpaced } from '../pattern.ts';
import { counted, formatCount, formatPercent, formatRoughly } from '../words.ts';

type Score = NonNullable<TrackResult['score']>;

function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function clutterIn({ clutterProbability }: TrackedFrame): number {
  return total(clutterProbability);
}

function formatExpected(count: number): string {
  return count < 100 ? count.toFixed(1) : formatCount(count);
}

function formatRange({ countLower, countUpper }: TrackedFrame): string {
  return `${formatCount(countLower)} to ${formatCount(countUpper)}`;
}

export function describeSpan(frames: readonly TrackedFrame[]): string {
  const [first, last] = [frames[0].frame, frames[frames.length - 1].frame];
  return first === last ? `Frame ${first}` : `Frames ${first} to ${last}`;
}

export function describeFilter({ frames, particles, seed }: TrackResult): string {
  const filter =
    particles === undefined
      ? 'Gaussian-mixture PHD filter'
      : `Particle PHD filter (${counted(particles, 'particle')} an object, seed ${seed})`;
  return `${filter} over ${counted(frames.length, 'frame')}`;
}

export function trackFindings({ frames }: TrackResult): string[] {
  const [first, last] = [frames[0], frames[frames.length - 1]];
  const later =
    first === last
      ? ''
      : `, and ${formatExpected(last.expectedCount)} in frame ${last.frame} (${formatRange(last)})`;
  const detections = total(frames.map((frame) => frame.detections.x.length));
  return [
    `There are about ${formatExpected(first.expectedCount)} objects in frame ${first.frame} (95 % interval ${formatRange(first)})${later}.`,
    detections === 0
      ? 'There are no detections.'
      : `About ${formatPercent(total(frames.map(clutterIn)) / detections)} of the ${counted(detections, 'detection')} are clutter.`,
  ];
}

export function describeFrame(frame: TrackedFrame): string {
  const { expectedCount, detections, truth } = frame;
  const seen =
    detections.x.length === 0
      ? 'There are no detections.'
      : `Clutter: about ${formatExpected(clutterIn(frame))} of ${counted(detections.x.length, 'detection')}.`;
  return `About ${formatExpected(expectedCount)} objects (${formatRange(frame)})${truth ? `, truly ${formatCount(truth.x.length)}` : ''}. ${seen}`;
}

export function describeMotion({ dynamics }: TrackResult): string {
  const { motion, motionSd, speedSd, estimatedFrom } = dynamics;
  const moves = {
    static: 'objects stay put',
    'random-walk': `objects take steps of SD ${formatRoughly(motionSd)} a frame`,
    'constant-velocity': `a new object's velocity has SD ${formatRoughly(speedSd)}, and changes by SD ${formatRoughly(motionSd)} a frame`,
  }[motion];
  const source =
    estimatedFrom === 0
      ? 'This was given, not estimated.'
      : estimatedFrom === 1
        ? 'One frame shows no motion, so what was not given was assumed.'
        : `What was not given was estimated from the first ${counted(estimatedFrom, 'frame')}.`;
  return `The motion is ${motion}: ${moves}. ${source}`;
}

export function dynamicsTable({ dynamics, clutter }: TrackResult): TableBlock {
  const { survival, birth, spawn, spawnSd } = dynamics;
  const offspring = [
    ["Each object's offspring", formatRoughly(spawn, 4)],
    ['SD of their offset', formatRoughly(spawnSd, 4)],
  ];
  return tableBlock(
    'In one frame',
    ['Parameter', 'Value'],
    [
      ['Survival probability', formatRoughly(survival, 4)],
      ['New objects', birth === null ? 'follow the detections' : formatRoughly(birth, 4)],
      ...(spawn > 0 ? offspring : []),
      ['False detections (clutter)', formatRoughly(clutter, 4)],
    ],
  );
}

/** At most `limit` frames, evenly spaced from the first to the last. */
export function frameTable({ frames, score }: TrackResult, limit: number): TableBlock {
  const shown = evenlySpaced(frames, limit);
  return tableBlock(
    shown.length < frames.length
      ? `${shown.length} of the ${counted(frames.length, 'frame')}, evenly spaced`
      : 'Every frame',
    ['Frame', 'Objects', '95 % interval', 'Detections', 'Clutter', ...(score ? ['True', 'OSPA'] : [])],
    shown.map((frame) => [
      String(frame.frame),
      formatExpected(frame.expectedCount),
      formatRange(frame),
      formatCount(frame.detections.x.length),
      formatExpected(clutterIn(frame)),
      ...(score
        ? [frame.truth ? formatCount(frame.truth.x.length) : '', formatScore(frame.score?.tracked.ospa)]
        : []),
    ]),
  );
}

function formatScore(value: number | undefined): string {
  if (value === undefined) return '';
  return value >= 100 || value === 0 ? formatCount(value) : value.toPrecision(3);
}

export function describeScore({ frames, cutoff, order }: Score): string {
  return (
    `OSPA is the error for each object, and GOSPA the error in all; lower is better. Means over ${counted(frames, 'frame')}, ` +
    `with cutoff ${formatRoughly(cutoff)} and order ${order}.`
  );
}

export function scoreTable({ tracked, raw }: Score): TableBlock {
  return tableBlock(
    'Distance from the truth',
    ['Points', 'OSPA', 'GOSPA', 'Missed', 'Spurious'],
    Object.entries({ 'Estimated positions': tracked, 'Raw detections': raw }).map(
      ([label, { ospa, gospa, missed, spurious }]) => [
        label,
        ...[ospa, gospa].map(formatScore),
        ...[missed, spurious].map(formatExpected),
      ],
    ),
  );
}
