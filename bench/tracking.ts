import { trackOptions } from '../analyses/track/options.ts';
import type { TrackedFrame } from '../analyses/track/results.ts';
import { alignColumns } from '../cli/views/view.ts';
import { toPoints, type Points } from '../core/geometry/points.ts';
import { sum } from '../core/numeric/arrays.ts';
import { setDistance } from '../core/tracking/ospa.ts';
import { digits } from '../validation/check.ts';
import { driftingScene, optionsFor, simulateScene, tracked } from '../validation/scenes.ts';
import { median, ROUNDS, withRange } from './spatstat.ts';
import { runStoneSoup, type Mixture } from './stone-soup.ts';
import { trackingSeconds } from './tracking-cost.ts';

const SCENE = driftingScene(10, 50);
const [CUTOFF, ORDER] = [5, 1];
const PLAIN_THRESHOLD = 0.5;
/** Stone Soup is held to the best of these. The last is its tracker's default. */
const THRESHOLDS = [0.25, PLAIN_THRESHOLD, 0.9];
const SPEED_FLOOR = 100;
const [WARM_UPS, REPEATS] = [30, 20];

const mean = (values: readonly number[]): number => sum(values) / values.length;

function heavierThan(threshold: number, { weight, x, y }: Mixture): Points {
  const isHeavy = (_: number, k: number): boolean => weight[k] > threshold;
  return toPoints(x.filter(isHeavy), y.filter(isHeavy));
}

function meanOspa(frames: readonly TrackedFrame[], estimates: readonly Points[]): number {
  return mean(
    frames.map(
      ({ truth }, k) =>
        setDistance(toPoints(truth?.x ?? [], truth?.y ?? []), estimates[k], CUTOFF, ORDER).ospa,
    ),
  );
}

/** Each round has a scene of its own. Returns whether Stipple is as accurate as Stone Soup, and fast enough. */
export function benchTracking(): boolean {
  const options = optionsFor(SCENE, 'all');
  const { gate, prune, merge } = trackOptions.parse(options);
  trackingSeconds(simulateScene(SCENE, 'warm-up'), options, WARM_UPS);
  const rounds = Array.from({ length: ROUNDS }, (_, round) => {
    const data = simulateScene(SCENE, String(round));
    const { frames } = tracked(data, options);
    const seconds = trackingSeconds(data, options, REPEATS);
    const theirs = runStoneSoup(
      SCENE,
      { gate, prune, merge },
      frames.map(({ detections }) => detections),
    );
    return { frames, seconds, theirs };
  });

  const scored = (estimates: (round: (typeof rounds)[number]) => Points[]): number[] =>
    rounds.map((round) => meanOspa(round.frames, estimates(round)));
  const ours = scored(({ frames }) => frames.map(({ x, y }) => toPoints(x, y)));
  const plain = scored(({ frames }) =>
    frames.map(({ intensity }) => heavierThan(PLAIN_THRESHOLD, intensity)),
  );
  const raw = scored(({ frames }) => frames.map(({ detections: { x, y } }) => toPoints(x, y)));
  const rivals = THRESHOLDS.map((threshold) =>
    scored(({ theirs }) => theirs.mixtures.map((mixture) => heavierThan(threshold, mixture))),
  );
  const ratios = rounds.map(({ seconds, theirs }) => theirs.seconds / seconds);

  const row = (name: string, ospas: number[], seconds?: number[]): string[] => [
    name,
    mean(ospas).toFixed(3),
    ospas.map((ospa) => ospa.toFixed(2)).join(' '),
    seconds ? String(digits((1000 * median(seconds)) / SCENE.frames, 3)) : '',
  ];
  const [ourSeconds, theirSeconds] = [
    rounds.map(({ seconds }) => seconds),
    rounds.map(({ theirs }) => theirs.seconds),
  ];
  console.log(
    `\nTracking about ${SCENE.initial} objects through ${SCENE.frames} frames, beside the GM-PHD filter of ` +
      `Stone Soup ${rounds[0].theirs.version}\n`,
  );
  console.log(
    alignColumns([
      ['positions', `OSPA (cutoff ${CUTOFF}, order ${ORDER})`, 'in each scene', 'CPU ms a frame'],
      row('Stipple', ours, ourSeconds),
      row(`Stipple, parts over ${PLAIN_THRESHOLD}`, plain),
      ...THRESHOLDS.map((threshold, k) =>
        row(`Stone Soup, parts over ${threshold}`, rivals[k], theirSeconds),
      ),
      row('the detections', raw),
    ]),
  );
  console.log(`\nSpeed ratio, median of ${ROUNDS} (range): ${withRange(ratios)}`);
  console.log(`Floors: a ratio of ${SPEED_FLOOR}, and an OSPA no worse than Stone Soup's best`);
  return mean(ours) <= Math.min(...rivals.map(mean)) && median(ratios) >= SPEED_FLOOR;
}
