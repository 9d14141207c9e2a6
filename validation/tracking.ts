import { join } from 'node:path';
import { createDataset, OBSERVED_GROUP, type TrackResult } from '../analyses/index.ts';
import { loadFrames, loadWindow } from '../cli/inputs.ts';
import { digits, meanWithError, percent, type Finding } from './check.ts';
import { driftingScene, optionsFor, simulateScene, tracked, type Scene } from './scenes.ts';
import { calibrated, noiseFrom } from './spruce.ts';

const SEEDS = 20;
const DRIFTING = driftingScene(20, 60);
const SCENES: Record<string, Scene> = {
  drifting: DRIFTING,
  'drifting, half detected': { ...DRIFTING, detection: 0.5 },
  'drifting, ten times the clutter': { ...DRIFTING, clutter: 200 },
  wandering: { ...DRIFTING, motion: 'random-walk', motionSd: 3, speedSd: undefined },
  static: { ...DRIFTING, motion: 'static', motionSd: 0, speedSd: undefined },
};
/** In pixels: about half a pedestrian's width. */
const CAMPUS_CUTOFF = 50;

/** `folder` holds a real sequence that cannot be shipped, in tracking/: TUD-Campus, from MOTChallenge. */
export function* checkTracking(folder?: string): Generator<Finding> {
  for (const [name, scene] of Object.entries(SCENES)) {
    const datasets = Array.from({ length: SEEDS }, (_, seed) => simulateScene(scene, `${name} ${seed}`));
    const [told, untold] = (['all', 'errors'] as const).map((knows) =>
      datasets.map((data) => tracked(data, optionsFor(scene, knows))),
    );
    const [best, found, raw] = [ospaOf(told, 'tracked'), ospaOf(untold, 'tracked'), ospaOf(told, 'raw')];
    const frames = untold
      .flatMap((result) => result.frames)
      .map((frame) => ({ ...frame, count: frame.truth?.x.length ?? NaN }));
    const coverage =
      frames.filter(({ countLower, countUpper, count }) => countLower <= count && count <= countUpper)
        .length / frames.length;
    const bias = meanWithError(frames.map(({ expectedCount, count }) => expectedCount - count)).mean;
    const recognised = untold.filter(({ dynamics }) => dynamics.motion === scene.motion).length;
    yield {
      subject: name,
      measured:
        `OSPA ${digits(found, 3)} (told all ${digits(best, 3)}, raw ${digits(raw, 3)}); motion right in ${recognised} of ${SEEDS}; ` +
        `count off by ${bias.toFixed(1)}, covered in ${percent(coverage)}`,
      expected: 'within 10 % of the told filter, and below the raw; at least 90 %',
      passed: found < 1.1 * best && found < raw && coverage >= 0.9,
    };
  }
  if (folder) yield* scoreCampus(join(folder, 'tracking'));
}

function* scoreCampus(folder: string): Generator<Finding> {
  const [seen, truth] = ['detected', 'true'].map((name) => join(folder, `campus-${name}.csv`));
  const data = loadFrames([seen], loadWindow('rect:0,640,0,480', {}), { truth });
  // Each frame is a training plot, so the errors come from the very truth that is scored against.
  const { window } = data.replicates[0];
  const inside = data.replicates.map(({ name, group, x, y }) => {
    const isSeen = (_: number, i: number): boolean => x[i] >= 0 && x[i] <= 640;
    return { name, group: group ?? OBSERVED_GROUP, window, x: x.filter(isSeen), y: y.filter(isSeen) };
  });
  const calibration = calibrated(createDataset(inside));
  const { p, sigma1, sigma2 } = calibration.parameters;
  const settings = {
    'guessed errors': { detection: 0.8, clutter: 1, noiseSd: 10 },
    [`calibrated: p ${digits(p.estimate, 2)}, sds ${digits(sigma1.estimate, 2)}, ${digits(sigma2.estimate, 2)}`]:
      noiseFrom(calibration),
  };
  for (const [name, options] of Object.entries(settings)) {
    const { score, dynamics } = tracked(data, { ...options, cutoff: CAMPUS_CUTOFF });
    const [ours, raw] = [score?.tracked, score?.raw].map(
      (each) => `${digits(each?.ospa ?? NaN, 3)}, GOSPA ${digits(each?.gospa ?? NaN, 3)}`,
    );
    yield {
      subject: `campus, ${name}`,
      measured: `OSPA ${ours} (raw ${raw}); ${dynamics.motion}`,
      expected: 'every frame scored; no target',
      passed: score?.frames === data.replicates.length / 2,
    };
  }
}

function ospaOf(results: readonly TrackResult[], kind: 'tracked' | 'raw'): number {
  return meanWithError(results.map(({ score }) => score?.[kind].ospa ?? NaN)).mean;
}
