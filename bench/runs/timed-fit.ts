import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PACKAGE_ROOT } from '../../cli/package-info.ts';
import type { Stack } from '../api/stack.ts';

export const COMMAND = join(PACKAGE_ROOT, 'bin/stipple.js');
const FIT = ['fit', 'examples/pyramidal/subject-07.csv', '--window', 'rect:0,1,0,1', '--json'];
const TRIAL_SECONDS = 4;

export interface Size {
  readonly chains: number;
  readonly draws: number;
}

export interface TimedFit {
  readonly seconds: number;
  readonly drawsSha256: string;
}

/** The whole command, from its start to its printed result: in-process on so many threads, or through a server. */
export async function timeFit(
  { chains, draws }: Size,
  where: { threads: number } | Stack,
): Promise<TimedFit> {
  const size = ['--chains', String(chains), '--draws', String(draws)];
  const place =
    'threads' in where
      ? { STIPPLE_SERVER: undefined, STIPPLE_THREADS: String(where.threads) }
      : { STIPPLE_SERVER: where.server, STIPPLE_TOKEN: where.token };
  const started = performance.now();
  const { stdout } = await promisify(execFile)(process.execPath, [COMMAND, ...FIT, ...size], {
    cwd: PACKAGE_ROOT,
    env: { ...process.env, ...place },
    maxBuffer: Infinity,
  });
  const { drawsSha256 } = JSON.parse(stdout) as { drawsSha256: string };
  return { seconds: (performance.now() - started) / 1000, drawsSha256 };
}

/** A server's very first run also pays for compiling the server, which no later one does. */
export async function timeOnWarmServer(size: Size, stack: Stack): Promise<TimedFit> {
  await timeFit({ ...size, draws: 100 }, stack);
  return timeFit(size, stack);
}

/** The fit that takes about this long in-process, whatever the speed of the samplers and the machine. */
export async function sizeFor(seconds: number, chains: number, threads: number): Promise<Size> {
  const fixed = (await timeFit({ chains, draws: 100 }, { threads })).seconds;
  for (let draws = 2000; ; draws *= 3) {
    const sampling = (await timeFit({ chains, draws }, { threads })).seconds - fixed;
    if (sampling >= TRIAL_SECONDS)
      return { chains, draws: Math.ceil((draws * Math.max(1, seconds - fixed)) / sampling / 100) * 100 };
  }
}

export function haveSameDraws(fits: readonly TimedFit[]): boolean {
  return fits.every(({ drawsSha256 }) => drawsSha256 === fits[0].drawsSha256);
}

/** For a quick look. The documented figures are at the default. */
export function runSeconds(byDefault: number): number {
  return Number(process.env.STIPPLE_BENCH_SECONDS || byDefault);
}
