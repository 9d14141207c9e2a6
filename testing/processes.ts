import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, vi } from 'vitest';
import { PACKAGE_ROOT } from '../cli/package-info.ts';

/** Polls until `probe` returns something truthy. The limit only turns a hang into a failure. */
export function until<T>(probe: () => T | Promise<T>) {
  return vi.waitUntil(probe, { timeout: 100_000, interval: 50 });
}

/** A folder that is removed when the file's tests end. Call it at the top of a test file. */
export async function scratchFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'stipple-test-'));
  afterAll(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Starts the built command, in an environment that names no server of the developer's. Unless asked, it draws no PNGs and
 * takes one thread: other tests have the other cores, and each thread compiles the samplers afresh.
 */
export function startStipple(args: string[], settings: Record<string, string> = {}) {
  const child = spawn(process.execPath, [join(PACKAGE_ROOT, 'bin/stipple.js'), ...args], {
    cwd: PACKAGE_ROOT,
    env: {
      ...process.env,
      STIPPLE_SERVER: undefined,
      STIPPLE_TOKEN: undefined,
      STIPPLE_PNG_DPI: '0',
      STIPPLE_THREADS: '1',
      ...settings,
    },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  const closed = once(child, 'close').then(([code]) => ({ code, ...output }));
  return {
    closed,
    output,
    /** Waits for `pattern` on stdout, and fails if the command ends first. */
    printed: (pattern: RegExp) =>
      until(() => {
        const match = pattern.exec(output.stdout);
        if (!match && child.exitCode !== null)
          throw new Error(`stipple ${args[0]} ended early: ${output.stderr}`);
        return match;
      }),
    signal(name: NodeJS.Signals) {
      child.kill(name);
      return closed;
    },
  };
}

export const stipple = (args: string[], settings?: Record<string, string>) =>
  startStipple(args, settings).closed;

export async function stippleJson(args: string[], settings?: Record<string, string>) {
  const { code, stdout, stderr } = await stipple([...args, '--json'], settings);
  if (code !== 0) throw new Error(`stipple ${args.join(' ')} exited with ${code}: ${stderr}`);
  return JSON.parse(stdout);
}
