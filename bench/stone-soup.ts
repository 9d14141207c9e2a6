import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { MixtureIntensity, TrackedFrame } from '../analyses/track/results.ts';
import { PACKAGE_ROOT } from '../cli/package-info.ts';
import type { TrackingModel } from '../core/tracking/model.ts';
import type { Scene } from '../validation/scenes.ts';

export type Mixture = Pick<MixtureIntensity, 'weight' | 'x' | 'y'>;

export interface StoneSoupRun {
  readonly version: string;
  /** Of CPU time, in the filter's loop alone. */
  readonly seconds: number;
  readonly mixtures: readonly Mixture[];
}

/** Runs Stone Soup's GM-PHD filter on the detections of a scene with constant-velocity motion. */
export function runStoneSoup(
  scene: Scene,
  settings: Pick<TrackingModel, 'gate' | 'prune' | 'merge'>,
  frames: readonly TrackedFrame['detections'][],
): StoneSoupRun {
  const python = process.env.STIPPLE_PYTHON ?? 'python3';
  const { status, stdout, stderr, error } = spawnSync(
    python,
    [join(PACKAGE_ROOT, 'bench', 'stone-soup.py')],
    {
      input: JSON.stringify({ scene, settings, frames }),
      encoding: 'utf8',
      maxBuffer: Infinity,
      // Idle BLAS threads would count against its CPU time.
      env: { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' },
    },
  );
  if (status !== 0)
    throw new Error(
      `The benchmark needs Stone Soup (pip install stonesoup) in ${python}, or in the interpreter that ` +
        `STIPPLE_PYTHON names.\n${stderr || error?.message}`,
    );
  return JSON.parse(stdout) as StoneSoupRun;
}
