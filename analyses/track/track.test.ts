import { describe, expect, it } from 'vitest';
import { pooledPoints } from '../../core/frames.ts';
import { boundingBox } from '../../core/geometry/bounding-box.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { expectSameInPieces } from '../../testing/segments.ts';
import { driftingScene, optionsFor, simulateScene, tracked } from '../../validation/scenes.ts';
import { analyseHere } from '../../validation/studies.ts';
import { createDataset, datasetSha256 } from '../data.ts';
import { NOISE_SOURCE } from '../noise/source.ts';
import { parseOptions } from '../options.ts';
import { track } from './track.ts';

const SCENE = driftingScene(15, 36);
const scene = simulateScene(SCENE, 'track');
const ERRORS = optionsFor(SCENE, 'errors');
const WINDOW = 'rect:0,100,0,100';
const STILL = {
  detection: 0.8,
  clutter: 0,
  noiseSd: 1,
  motion: 'static',
  survival: 0.9,
  birth: 0,
  initial: 1,
};
/** One object, which is seen in each of these frames. */
const seenIn = (...frames) =>
  createDataset(frames.map((frame) => ({ frame, window: WINDOW, x: [50], y: [50] })));

describe("from the detector's errors alone", () => {
  const { frames, score, dynamics, warnings } = tracked(scene, ERRORS);

  it('finds the motion, and comes nearer the truth than the detections', () => {
    expect([dynamics.motion, dynamics.estimatedFrom, warnings]).toEqual(['constant-velocity', 30, []]);
    expect(Math.abs(Math.log(dynamics.motionSd / SCENE.motionSd))).toBeLessThan(0.75);
    expect(score.tracked.ospa).toBeLessThan(score.raw.ospa / 2);
    const covered = frames.filter(
      ({ countLower, countUpper, truth }) => countLower <= truth.x.length && truth.x.length <= countUpper,
    );
    expect(covered.length).toBeGreaterThanOrEqual(32);
  });

  it('gives an intensity that holds the expected count, and tells clutter from objects', () => {
    for (const { intensity, expectedCount } of frames)
      expect(sum(intensity.weight) + intensity.background).toBeCloseTo(expectedCount, 9);
    const misjudged = frames
      .slice(3)
      .flatMap(({ detections: { x, y }, truth, clutterProbability }) =>
        x.map((_, j) =>
          Number(
            truth.x.some((u, i) => Math.hypot(u - x[j], truth.y[i] - y[j]) < 4) ===
              clutterProbability[j] > 0.5,
          ),
        ),
      );
    expect(sum(misjudged) / misjudged.length).toBeLessThan(0.04);
  });

  it('does not depend on the order of the frames, nor on the truth', () => {
    const bare = tracked(
      { ...scene, replicates: scene.replicates.filter(({ group }) => group === null).reverse() },
      ERRORS,
    );
    expect(bare.frames).toEqual(frames.map((frame) => ({ ...frame, truth: undefined, score: undefined })));
  });

  it('warns when it is told of too little motion', () => {
    expect(tracked(scene, { ...ERRORS, motion: 'static' }).warnings).toEqual([
      expect.stringContaining('may move or arrive faster'),
    ]);
  });
});

it('finds the motion of a crowd from a part of it', () => {
  const crowd = {
    ...driftingScene(1500, 3),
    motion: 'random-walk',
    motionSd: 4,
    speedSd: undefined,
    clutter: 0,
  };
  const options = parseOptions(track, { ...optionsFor(crowd, 'errors'), motion: 'random-walk' });
  expect(track.plan(simulateScene(crowd, 'crowd'), options).motion.sd).toBeCloseTo(4, 9);
});

it("agrees in its first frame with reconstruct's closed form", () => {
  const [first] = scene.replicates;
  const [{ expectedCount, countLower, countUpper, clutterProbability }] = tracked(createDataset([first]), {
    ...ERRORS,
    initial: 20,
  }).frames;
  const options = {
    p: 0.9,
    lambda: 15 / SCENE.side ** 2,
    sigma1: 1e-3,
    boundary: 'none',
    process: 'poisson',
    expectedCount: 20,
    draws: 4,
  };
  const { parameters, matchProbability } = analyseHere('reconstruct', createDataset([first]), options);
  expect(parameters.count).toMatchObject({
    mean: expect.closeTo(expectedCount, 6),
    q025: countLower,
    q975: countUpper,
  });
  expect(matchProbability).toEqual(clutterProbability.map((clutter) => expect.closeTo(1 - clutter, 9)));
});

describe('skipped frames', () => {
  const countsOf = (data, options) =>
    tracked(data, { ...STILL, ...options }).frames.map(({ frame, expectedCount }) => [frame, expectedCount]);
  // With no clutter each detection is one object, and a fifth of the predicted mass goes unseen.
  const [first, second] = [1.2, 1 + 0.2 * 0.9 * 1.2];
  const near = (rows) => rows.map(([frame, count]) => [frame, expect.closeTo(count, 9)]);

  it('age the objects but are no evidence against them, with a warning unless that was chosen', () => {
    expect(countsOf(seenIn(1, 2, 5))).toEqual(
      near([
        [1, first],
        [2, second],
        [5, 1 + 0.2 * 0.9 ** 3 * second],
      ]),
    );
    expect(tracked(seenIn(1, 2, 5), STILL).warnings).toEqual([expect.stringContaining('skipped before 5')]);
    expect(tracked(seenIn(1, 2, 5), { ...STILL, gaps: 'unobserved' }).warnings).toEqual([]);
  });

  it('or are frames with no detections', () => {
    expect(countsOf(seenIn(1, 3), { gaps: 'empty' })).toEqual(
      near([
        [1, first],
        [2, 0.18 * first],
        [3, 1 + 0.18 ** 2 * first],
      ]),
    );
  });

  it('are likewise unscored in the truth, or have no objects', () => {
    const data = createDataset([
      ...seenIn(1, 2, 3).replicates,
      ...seenIn(1, 3).replicates.map((frame) => ({ ...frame, group: 'true' })),
    ]);
    expect(tracked(data, STILL)).toMatchObject({
      score: { frames: 2 },
      warnings: [expect.stringContaining('not scored: 2')],
    });
    expect(tracked(data, { ...STILL, gaps: 'empty' }).frames[1].score.tracked).toMatchObject({
      ospa: 5,
      spurious: 1,
    });
  });

  it('are counted in steps of the frame column', () => {
    expect(countsOf(seenIn(0.04, 0.08), { frameStep: 0.04 })).toEqual(
      near([
        [0.04, first],
        [0.08, second],
      ]),
    );
    expect(tracked(seenIn(2001, 2006, 2011), STILL).warnings).toEqual([
      expect.stringContaining('nearest frames are 5 apart'),
    ]);
  });
});

it('takes the errors from a calibration, whose ghost rate is for each unit of area', () => {
  const calibration = NOISE_SOURCE.extract({
    parameters: { p: 0.7, lambda: 0.0003, mu1: 2, sigma1: 1, sigma2: 0.5 },
  });
  const { clutter, noise, frames } = tracked(seenIn(1, 2, 3), { calibration, motion: 'static' });
  expect([clutter, noise.p, noise.sigma2, frames[2].x]).toEqual([
    expect.closeTo(3, 6),
    0.7,
    0.5,
    [expect.closeTo(48, 9)],
  ]);
  expect(tracked(seenIn(1), { calibration, clutter: 9, detection: 1 })).toMatchObject({
    clutter: expect.closeTo(9, 6),
    noise: { p: 1 },
  });
});

it('takes particles for a detection probability that varies, and so counts the poorly seen side too', () => {
  const varying = {
    ...driftingScene(60, 8),
    motion: 'random-walk',
    motionSd: 1,
    speedSd: undefined,
    detection: 0.5,
    clutter: 5,
  };
  const trend = `x < ${varying.side / 2} ? -1 : 3`;
  const data = simulateScene(varying, 'trend', [
    { rate: 'detection', term: trend, centre: 0, spread: 0, coefficient: 1 },
  ]);
  const { filter, frames } = tracked(data, {
    ...optionsFor(varying, 'all'),
    detectionTrend: trend,
    particles: 100,
  });
  const errors = frames.map(({ expectedCount, truth }) => expectedCount - truth.x.length);
  expect([filter, Math.abs(sum(errors) / errors.length) < 5]).toEqual(['particle', true]);
});

it.each([{}, { particles: 50, spawn: 0.05 }])(
  'ends the same wherever its segments do, given %j',
  (options) => {
    expectSameInPieces(track, scene, { ...optionsFor(SCENE, 'all'), ...options }, 6);
  },
);

describe('appending', () => {
  const inFrames = (test, group = null) =>
    scene.replicates.filter((each) => test(each.frame) && each.group === group);
  const appended = (data, given, from) =>
    track.append(data, parseOptions(track, given), {
      seen: inFrames((frame) => frame >= from).reverse(),
      truth: [],
      warnings: [],
    });
  const upTo = (last) => createDataset(inFrames((frame) => frame <= last));

  it('keeps y running down', () => {
    const { data } = appended({ ...upTo(31), yDown: true }, ERRORS, 32);
    expect(datasetSha256(data)).toBe(datasetSha256({ ...upTo(36), yDown: true }));
  });

  it('gives the dataset of all the frames, and starts again only if the motion rests on them', () => {
    const { data, restarts } = appended(upTo(31), ERRORS, 32);
    expect([datasetSha256(data), restarts]).toEqual([datasetSha256(upTo(36)), false]);
    expect([ERRORS, { ...ERRORS, motionSd: 3 }].map((given) => appended(upTo(4), given, 5).restarts)).toEqual(
      [true, false],
    );
  });

  it('widens a window that was only a bounding box', () => {
    const boxed = (frames) =>
      createDataset(
        frames.map((frame) => ({ ...frame, window: formatWindow(boundingBox(pooledPoints(frames))) })),
      );
    const { data, restarts } = appended(boxed(upTo(2).replicates), { ...ERRORS, motionSd: 3 }, 3);
    expect([datasetSha256(data), restarts]).toEqual([datasetSha256(boxed(upTo(36).replicates)), true]);
  });

  it('refuses earlier frames, and points outside a window that was given', () => {
    expect(() => appended(upTo(9), ERRORS, 9)).toThrow("must come after the run's last, 9");
    expect(() => appended(seenIn(1), STILL, 2)).toThrow(/frame \d+: .*outside the window/);
  });
});

it.each([
  [{ detection: 1.2 }, 'detection must be at most 1, but is 1.2'],
  [{ detection: -0.1 }, 'detection must be above 0'],
  [{ survival: 2 }, 'survival must be at most 1'],
  [{ noiseSd: undefined, clutter: undefined }, 'clutter, noiseSd must be given'],
  [{ motionSd: 2 }, 'static objects do not move'],
  [{ speedSd: 2 }, 'only for the motion constant-velocity'],
  [{ filter: 'gaussian', detectionTrend: 'x' }, 'needs the filter particle'],
  [{ noiseSd: 500 }, 'check that they are in one unit'],
])('refuses the options %j', (options, cause) => {
  expect(() => tracked(seenIn(1), { ...STILL, ...options })).toThrow(cause);
});

it.each([
  ['no frames', createDataset([{ window: WINDOW, x: [1], y: [1] }]), 'has no frames'],
  ['a frame twice', seenIn(1, 1), 'frame 1 is given twice'],
  ['too many frames', seenIn(1, 1e9), 'the limit is 100000'],
])('refuses a dataset with %s', (_what, data, cause) => {
  expect(() => tracked(data, { ...STILL, gaps: 'empty' })).toThrow(cause);
});
