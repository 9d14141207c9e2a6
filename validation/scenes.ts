import { createDataset, TRUE_GROUP, type Dataset, type TrackResult } from '../analyses/index.ts';
import { toPoints } from '../core/geometry/points.ts';
import { Rectangle } from '../core/geometry/rectangle.ts';
import { formatWindow } from '../core/geometry/window-text.ts';
import { Degrader } from '../core/noise/degrade.ts';
import { NO_NOISE, type Trend } from '../core/noise/model.ts';
import { Rng } from '../core/random/rng.ts';
import type { Motion } from '../core/tracking/model.ts';
import { analyseHere } from './studies.ts';

/** Simulated populations and their detections. The terms are those of `track`'s options. */
export interface Scene {
  readonly side: number;
  readonly frames: number;
  readonly initial: number;
  readonly birth: number;
  readonly survival: number;
  readonly motion: Motion['kind'];
  readonly motionSd: number;
  readonly speedSd?: number;
  readonly detection: number;
  readonly clutter: number;
  readonly noiseSd: number;
}

/** About so many objects, a hundred apart, that drift three units a frame. */
export function driftingScene(objects: number, frames: number): Scene {
  const dynamics = { survival: 0.98, motion: 'constant-velocity', motionSd: 0.3, speedSd: 2 } as const;
  const population = { initial: objects, birth: objects / 50, side: 100 * Math.sqrt(objects), frames };
  return { ...population, ...dynamics, detection: 0.9, clutter: objects, noiseSd: 1 };
}

/** An object that leaves the window is gone. */
export function simulateScene(scene: Scene, seed: string, trends: readonly Trend[] = []): Dataset {
  const { side, motion, motionSd, speedSd = 0, noiseSd } = scene;
  const [window, rng] = [new Rectangle(0, side, 0, side), Rng.fromSeed(seed, 'scene')];
  const noise = {
    p: scene.detection,
    lambda: scene.clutter / window.area,
    sigma1: noiseSd,
    sigma2: noiseSd,
    trends,
  };
  const detector = new Degrader({ ...NO_NOISE, ...noise }, window);
  const born = (mean: number): number[][][] =>
    Array.from({ length: rng.poisson(mean) }, () =>
      [0, 1].map(() => [rng.between(0, side), speedSd * rng.normal()]),
    );
  const moved = ([position, velocity]: number[]): number[] => {
    const [first, second] = [motionSd * rng.normal(), motionSd * rng.normal()];
    if (motion !== 'constant-velocity') return [position + first, 0];
    return [position + velocity + first / 2 + second / Math.sqrt(12), velocity + first];
  };

  let objects = born(scene.initial);
  const patterns = Array.from({ length: scene.frames }, (_, k) => {
    if (k > 0) {
      const survivors = objects.filter(() => rng.uniform() < scene.survival).map((axes) => axes.map(moved));
      objects = [...survivors.filter(([[x], [y]]) => window.contains(x, y)), ...born(scene.birth)];
    }
    const truth = toPoints(
      objects.map(([[x]]) => x),
      objects.map(([, [y]]) => y),
    );
    const place = { frame: k + 1, window: formatWindow(window) };
    return [
      { ...detector.draw(truth, rng), ...place },
      { ...truth, ...place, group: TRUE_GROUP },
    ];
  });
  return createDataset(patterns.flat());
}

/** The options that tell `track` all there is to know about a scene, or only its detector's errors. */
export function optionsFor(scene: Scene, knows: 'all' | 'errors'): object {
  const { detection, clutter, noiseSd, initial, birth, survival, motion, motionSd, speedSd } = scene;
  const errors = { detection, clutter, noiseSd };
  return knows === 'errors' ? errors : { ...errors, initial, birth, survival, motion, motionSd, speedSd };
}

export function tracked(data: Dataset, options: object): TrackResult {
  return analyseHere('track', data, options);
}
