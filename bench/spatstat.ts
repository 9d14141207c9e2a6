import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../cli/package-info.ts';
import { digits } from '../validation/check.ts';

/** The two sides take turns, so that a change in the machine's load falls on both. */
export const ROUNDS = 5;

export interface Timing {
  /** For each draw, or each step. */
  readonly seconds: number;
  readonly meanCount: number;
}

/** Runs one of this folder's R scripts, and returns the words that it prints. */
export function runR(script: string, given: readonly number[]): string[] {
  const { status, stdout, stderr } = spawnSync(
    'Rscript',
    [join(PACKAGE_ROOT, 'bench', script), ...given.map(String)],
    {
      encoding: 'utf8',
    },
  );
  if (status !== 0)
    throw new Error(`The benchmark needs R with spatstat (on Debian, r-cran-spatstat).\n${stderr ?? ''}`);
  return stdout.split(' ');
}

export function timeSpatstat(script: string, given: readonly number[]): Timing & { version: string } {
  const [seconds, meanCount, version] = runR(script, given);
  return { seconds: Number(seconds), meanCount: Number(meanCount), version };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function withRange(ratios: readonly number[]): string {
  return `${digits(median(ratios), 3)} (${digits(Math.min(...ratios), 3)} to ${digits(Math.max(...ratios), 3)})`;
}
