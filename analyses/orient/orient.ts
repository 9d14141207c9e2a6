import { InputError } from '../../core/errors.ts';
import { rectified } from '../../core/orientation/rectify.ts';
import { slopeOf } from '../../core/orientation/slope.ts';
import type { Analysis, Job } from '../analysis.ts';
import type { StraussJob, StraussPlan } from '../strauss/plan.ts';
import { straussSampler } from '../strauss/sampler.ts';
import { fitOf, misfitWarnings, planExchange, summarizeExchange } from './exchange.ts';
import { orientOptions, type OrientOptions } from './options.ts';
import { conclude, raysIn, read, type Reading } from './reading.ts';
import { orientResult, type OrientResult } from './results.ts';
import { sceneOf } from './scene.ts';

/** Only the method exchange has a plan, so that its chains need not read the image again. */
type OrientPlan = { readonly reading: Reading; readonly strauss: StraussPlan } | null;

export const orient: Analysis<OrientOptions, OrientPlan, OrientResult> = {
  name: 'orient',
  description: "Read a flat surface's slant and tilt from its texture, and show it face on.",
  input: 'image-or-pattern',
  options: orientOptions,
  result: orientResult,
  check(data, options) {
    sceneOf(data, options);
    if (options.draws !== undefined && options.method !== 'exchange') {
      throw new InputError(`draws applies to the method exchange, but the method is ${options.method}`);
    }
  },
  plan(data, options) {
    if (options.method !== 'exchange') return null;
    const scene = sceneOf(data, options);
    const reading = read(scene, options);
    return { reading, strauss: planExchange(raysIn(scene, reading), options) };
  },
  sampler: {
    schedule: ({ method, chains, warmup, draws, maxDraws }) =>
      method === 'exchange' ? { chains, warmup, draws, maxDraws } : undefined,
    columns: (plan) => (plan ? straussSampler.columns(plan.strauss) : []),
    start: (job, chain) => straussSampler.start(straussJobOf(job), chain),
    advance: (job, ...rest) => straussSampler.advance(straussJobOf(job), ...rest),
  },
  summarize(job, draws, final) {
    const { data, options, plan } = job;
    const scene = sceneOf(data, options);
    if (!plan) return conclude(scene, read(scene, options), options.method);

    const { reading } = plan;
    const { estimate, warnings, ...sampled } = summarizeExchange(
      straussJobOf(job),
      raysIn(scene, reading).window,
      draws,
      final,
    );
    const joined = {
      ...reading,
      estimates: [...reading.estimates, estimate],
      warnings: [...reading.warnings, ...warnings, ...misfitWarnings(estimate, reading.estimates)],
    };
    return { ...conclude(scene, joined, 'exchange'), ...sampled };
  },
  illustrate({ data, options }, result) {
    const scene = sceneOf(data, options);
    return 'image' in scene ? [rectified(scene.image, scene.window, scene.camera, slopeOf(result))] : [];
  },
};

function straussJobOf({ data, options, plan }: Job<OrientOptions, OrientPlan>): StraussJob {
  if (!plan) throw new Error('only the method exchange has chains');
  return { ...fitOf(raysIn(sceneOf(data, options), plan.reading), options), plan: plan.strauss };
}
