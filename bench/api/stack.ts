import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { PACKAGE_ROOT } from '../../cli/package-info.ts';

export interface Stack {
  readonly server: string;
  readonly token: string;
  readonly databaseUrl: string;
  readonly temporalAddress: string;
}

/** Runs `action` against a fresh `stipple up`, as `npm start` gives it but with no limit on the rate of requests. */
export async function withStack<T>(action: (stack: Stack) => Promise<T>, flags: string[] = []): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'stipple-bench-'));
  const args = [join(PACKAGE_ROOT, 'bin/stipple.js'), 'up', '--data', folder, '--port', '0', '--no-examples'];
  const up = spawn(process.execPath, [...args, ...flags], {
    env: { ...process.env, STIPPLE_REQUESTS_PER_MINUTE: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(up, 'close');
  // Ctrl-C then fails the action instead of ending this process, so the large folder is still removed.
  const stop = (): void => void up.kill('SIGTERM');
  process.once('SIGINT', stop);
  try {
    // It prints nothing on stdout until it is running.
    await Promise.race([once(createInterface(up.stdout), 'line'), closed]);
    if (up.exitCode !== null) throw new Error('stipple up did not start');
    const env = await readFile(join(folder, 'env'), 'utf8');
    const [server, token, databaseUrl, temporalAddress] = [
      'STIPPLE_SERVER',
      'STIPPLE_TOKEN',
      'DATABASE_URL',
      'TEMPORAL_ADDRESS',
    ].map((name) => new RegExp(`${name}='(.*)'`).exec(env)?.[1] ?? '');
    return await action({ server, token, databaseUrl, temporalAddress });
  } finally {
    process.off('SIGINT', stop);
    stop();
    await closed;
    await rm(folder, { recursive: true, force: true });
  }
}
