import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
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

function spawnR(script: string, given: readonly number[], timeout?: number): SpawnSyncReturns<string> {
  const args = [join(PACKAGE_ROOT, 'bench', script), ...given.map(String)];
  return spawnSync('Rscript', args, { encoding: 'utf8', timeout, killSignal: 'SIGKILL', maxBuffer: 1e8 });
}

function wordsOf({ status, stdout, stderr }: SpawnSyncReturns<string>): string[] {
  if (status !== 0)
    throw new Error(`The benchmark needs R with spatstat (on Debian, r-cran-spatstat).\n${stderr ?? ''}`);
  return stdout.split(' ');
}

function timingOf([seconds, meanCount]: readonly string[]): Timing {
  return { seconds: Number(seconds), meanCount: Number(meanCount) };
}

/** Runs one of this folder's R scripts, and returns the words that it prints. */
export function runR(script: string, given: readonly number[]): string[] {
  return wordsOf(spawnR(script, given));
}

export function timeSpatstat(script: string, given: readonly number[]): Timing {
  return timingOf(runR(script, given));
}

/** Undefined if the script has to be ended. */
export function timeSpatstatWithin(
  seconds: number,
  script: string,
  given: readonly number[],
): Timing | undefined {
  const run = spawnR(script, given, 1000 * seconds);
  return run.signal ? undefined : timingOf(wordsOf(run));
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export function withRange(ratios: readonly number[]): string {
  return `${digits(median(ratios), 3)} (${digits(Math.min(...ratios), 3)} to ${digits(Math.max(...ratios), 3)})`;
}
