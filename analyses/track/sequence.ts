import { listSome, toPatterns, TRUE_GROUP, type Dataset, type Replicate } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import type { Timed } from '../../core/frames.ts';
import { toPoints } from '../../core/geometry/points.ts';
import type { Window } from '../../core/geometry/window.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { rounded } from '../../core/numeric/special.ts';
import type { Frame } from '../../core/tracking/model.ts';
import type { TrackOptions } from './options.ts';

/** A result holds every frame and detection, and must fit in one JSON text. */
const [MAX_FRAMES, MAX_DETECTIONS] = [100_000, 1_000_000];
/** In frames: times this close to a whole number of them are taken to be rounded. */
const SLACK = 0.25;
const NOTHING = toPoints([], []);

type Timing = Pick<TrackOptions, 'frameStep' | 'gaps'>;

export interface Sequence {
  readonly window: Window;
  /** In order, with those that `gaps` adds. */
  readonly frames: readonly (Frame & Timed)[];
  readonly truth: ReadonlyMap<number, Timed>;
}

/** The detections' patterns and the true ones, each in order. */
export function sidesOf({ replicates }: Dataset): (Replicate & Timed)[][] {
  const timed = replicates.filter(
    (replicate): replicate is Replicate & Timed => replicate.frame !== undefined,
  );
  if (timed.length < replicates.length)
    throw new InputError(
      'the dataset has no frames; import a table with the columns frame, x and y as frames',
    );
  return [false, true].map((isTrue) => {
    const side = timed
      .filter(({ group }) => (group?.toLowerCase() === TRUE_GROUP) === isTrue)
      .sort((a, b) => a.frame - b.frame);
    const repeated = side.find(({ frame }, k) => k > 0 && frame === side[k - 1].frame);
    if (repeated)
      throw new InputError(`frame ${repeated.frame} is given twice${isTrue ? ' in the truth' : ''}`);
    return side;
  });
}

export function sequenceOf(data: Dataset, { frameStep, gaps }: Timing): Sequence {
  const [seen, truth] = sidesOf(data);
  if (seen.length === 0) throw new InputError('the dataset has true positions, but no detections');
  const stray = seen.find(({ window }) => window !== seen[0].window);
  if (stray) throw new InputError(`every frame needs the same window, but ${stray.name} has another`);
  const skipped = seen.map(({ frame }, k) =>
    k > 0 && gaps === 'empty' ? skippedIn(frame - seen[k - 1].frame, frameStep) : 0,
  );
  const [frameCount, detections] = [seen.length + sum(skipped), sum(seen.map(({ x }) => x.length))];
  if (frameCount > MAX_FRAMES)
    throw new InputError(`there are ${frameCount} frames, and the limit is ${MAX_FRAMES}`);
  if (detections > MAX_DETECTIONS)
    throw new InputError(`there are ${detections} detections, and the limit is ${MAX_DETECTIONS}`);

  const listed = seen.flatMap(({ frame, x, y }, k) => [
    ...Array.from({ length: skipped[k] }, (_, step) => ({
      ...NOTHING,
      frame: rounded(seen[k - 1].frame + (step + 1) * frameStep, 14),
    })),
    { frame, x, y },
  ]);
  const [first, last] = [truth.at(0)?.frame ?? NaN, truth.at(-1)?.frame ?? NaN];
  const vacant = listed.filter(({ frame }) => gaps === 'empty' && frame > first && frame < last);
  return {
    window: toPatterns([seen[0]])[0].window,
    frames: listed.map((frame, k) => ({
      ...frame,
      elapsed: k > 0 ? (frame.frame - listed[k - 1].frame) / frameStep : undefined,
    })),
    truth: new Map(
      [...vacant.map(({ frame }) => ({ frame, ...NOTHING })), ...truth].map((frame) => [frame.frame, frame]),
    ),
  };
}

export function sequenceWarnings({ frames, truth }: Sequence, { frameStep, gaps }: Timing): string[] {
  const steps = frames.slice(1).map(({ elapsed = 1 }) => elapsed);
  const least = steps.reduce((a, b) => Math.min(a, b), Infinity);
  const skips = frames.filter(({ elapsed = 1 }) => skippedIn(elapsed, 1) > 0);
  const numbers = new Set(frames.map(({ frame }) => frame));
  const unscored = [...truth.keys()].filter((frame) => !numbers.has(frame));
  const untrue = frames.filter(({ frame }) => truth.size > 0 && !truth.has(frame));
  const isMistimed = steps.length > 1 && Math.abs(least - 1) > SLACK;
  return [
    isMistimed &&
      `The nearest frames are ${rounded(least * frameStep)} apart, but survival, births and motion are for a step of ` +
        `${frameStep}. Set frameStep if one frame is meant.`,
    !isMistimed &&
      gaps === undefined &&
      skips.length > 0 &&
      `Frames are skipped before ${listSome(skips, ({ frame }) => String(frame))}, and are taken as not looked at. ` +
        'If the detector saw nothing in them, set gaps to empty.',
    untrue.length > 0 &&
      `The truth has no row for some frames, which are not scored: ${listSome(untrue, ({ frame }) => String(frame))}.`,
    unscored.length > 0 &&
      `The truth has frames that the detections lack, which are not scored: ${listSome(unscored, String)}.`,
  ].filter((warning) => warning !== false);
}

function skippedIn(gap: number, frameStep: number): number {
  return Math.max(0, Math.ceil(gap / frameStep - SLACK) - 1);
}
