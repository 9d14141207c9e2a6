import type { Accelerator } from '../../core/accelerator.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';
import { Rng } from '../../core/random/rng.ts';
import type { Analysis } from '../analysis.ts';
import { prepareBatch, type PreparedBatch } from './batch.ts';
import type { Drawn } from './collect.ts';
import { completeOptions } from './complete.ts';
import { drawFixedCount } from './draw-fixed-count.ts';
import { drawByThinning, drawPoisson, drawStrauss } from './draw.ts';
import { simulateOptions, type GivenOptions, type SimulateOptions } from './options.ts';
import { simulateResult, type SimulateResult } from './results.ts';

export const simulate: Analysis<SimulateOptions, null, SimulateResult, GivenOptions> = {
  name: 'simulate',
  description: 'Simulate patterns of a Strauss, hard-core or Poisson process, or of a fitted run.',
  input: 'nothing',
  options: simulateOptions,
  result: simulateResult,
  complete: completeOptions,
  check: (_data, options) => void prepareBatch(options),
  plan: () => null,
  accelerated: ({ process, points }) => process !== 'poisson' && points === undefined,
  summarize({ options, accelerator }) {
    const batch = prepareBatch(options);
    const { source, thinning } = batch;
    const { method, exact, warnings, ...output } = draw(
      batch,
      Rng.fromSeed(options.seed, 'simulate'),
      accelerator,
    );
    return {
      method,
      exact,
      warnings: [...(source?.warnings() ?? []), ...warnings],
      seed: options.seed,
      window: formatWindow(batch.window),
      ...output,
      process: options.process ?? 'strauss',
      ...(thinning && { maxIntensity: thinning.bound }),
      ...(source && { parameters: source.parameters(options.count) }),
    };
  },
};

function draw(batch: PreparedBatch, rng: Rng, accelerator?: Accelerator): Drawn {
  const { process, points } = batch.options;
  if (batch.thinning) return drawByThinning(batch, batch.thinning, rng);
  if (process === 'poisson') return drawPoisson(batch, rng);
  return points === undefined ? drawStrauss(batch, rng, accelerator) : drawFixedCount(batch, points, rng);
}
