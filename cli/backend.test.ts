import { afterEach, expect, it, vi } from 'vitest';
import { findAnalysis } from '../analyses/index.ts';
import { NO_GPU_ENV, SOFTWARE_GPU_ENV } from '../testing/gpu.ts';
import { openGpuFor } from './backend.ts';

const said = vi.spyOn(console, 'error').mockImplementation(() => undefined);
afterEach(() => void vi.unstubAllEnvs());

function openIn(env, analysis, choice) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  return openGpuFor(findAnalysis(analysis), {}, choice);
}

it.each([
  ['a software adapter', SOFTWARE_GPU_ENV],
  ['No GPU can be used', NO_GPU_ENV],
])('takes the CPU for auto, and says "%s"', async (reason, env) => {
  expect(await openIn(env, 'check', 'auto')).toBeUndefined();
  expect(said).toHaveBeenLastCalledWith(expect.stringMatching(`^Computing on the CPU.*${reason}`));
});

it('never falls back for gpu', async () => {
  await expect(openIn(NO_GPU_ENV, 'check', 'gpu')).rejects.toThrow('No GPU can be used');
  await expect(openIn(NO_GPU_ENV, 'count', 'gpu')).rejects.toThrow('count has no work for a GPU');
  expect(await openIn(NO_GPU_ENV, 'count', 'auto')).toBeUndefined();
});
