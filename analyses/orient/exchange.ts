import { medianOf } from '../../core/diagnostics/quantile.ts';
import type { Pattern } from '../../core/geometry/pattern.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';
import type { Window } from '../../core/geometry/window.ts';
import { concatenate } from '../../core/numeric/arrays.ts';
import { aboutAxis } from '../../core/orientation/composite.ts';
import { anglesOf, slopeOf, type Angles } from '../../core/orientation/slope.ts';
import { unwrapped } from '../../core/orientation/uncertainty.ts';
import type { Draws } from '../analysis.ts';
import { recordOf } from '../draws.ts';
import { describeSlope } from '../images/camera.ts';
import { toPosterior } from '../results.ts';
import { summarizeGroup } from '../strauss/group-summary.ts';
import { resolveModel } from '../strauss/model.ts';
import { straussOptions, type StraussOptions } from '../strauss/options.ts';
import { planStrauss, type StraussJob, type StraussPlan } from '../strauss/plan.ts';
import { samplesOf } from '../strauss/posterior-sample.ts';
import type { OrientOptions } from './options.ts';
import type { OrientResult, PlaneEstimate } from './results.ts';

/** The Bayesian route: the chain of `fit`, with perspective scaling, on the points' rays. */

type Sampled = Pick<
  OrientResult,
  'parameters' | 'exact' | 'converged' | 'seed' | 'chains' | 'drawsPerChain' | 'drawsSha256' | 'warnings'
>;

/** A fit calls the angles eta1 and eta2, and its advice on priors does not apply, as none can be set here. */
function inOwnWords(warning: string): string {
  return warning
    .replaceAll('eta1', 'the slant')
    .replaceAll('eta2', 'the tilt')
    .replace(/ Widen the prior.*/, '');
}

export function planExchange(rays: Pattern, options: OrientOptions): StraussPlan {
  const { data, options: fitting } = fitOf(rays, options);
  return planStrauss(resolveModel(data, [null], fitting), fitting);
}

export function fitOf(
  { x, y, window }: Pattern,
  { sweeps, seed, chains, warmup, draws, maxDraws }: OrientOptions,
): Omit<StraussJob, 'plan'> {
  const options: StraussOptions = straussOptions.parse({
    scaling: 'perspective',
    focal: 1,
    sweeps,
    seed,
    chains,
    warmup,
    draws,
    maxDraws,
  });
  return {
    data: { replicates: [{ name: 'rays', group: null, window: formatWindow(window), x, y }], warnings: [] },
    options,
  };
}

/** The areas assume nothing of how points interact, so they show when that part of the model misleads. */
export function misfitWarnings(sampled: PlaneEstimate, others: readonly PlaneEstimate[]): string[] {
  const areas = others.find(({ method }) => method === 'areas');
  const misses = (interval: readonly number[] | null, value: number): boolean =>
    interval !== null && (value < interval[0] || value > interval[1]);
  if (
    !areas ||
    !(
      misses(sampled.slantInterval, areas.slant) ||
      misses(sampled.tiltInterval, unwrapped(areas.tilt, sampled.tilt))
    )
  )
    return [];
  return [
    'The posterior misses the estimate from the areas, which is likely the better. A Strauss model repels alike in every direction, as long or foreshortened elements do not.',
  ];
}

export function summarizeExchange(
  job: StraussJob,
  window: Window,
  draws: Draws,
  final: boolean,
): Sampled & { estimate: PlaneEstimate } {
  const [sample] = samplesOf(job, draws);
  const { fit, converged, warnings } = summarizeGroup(job.options, sample, final);
  const { eta1, eta2 } = sample.chains;
  const centre = medianOf(concatenate(eta2));
  const angles = eta1.map((chain, c) =>
    Array.from(chain, (slant, i) => anglesOf(aboutAxis(slopeOf({ slant, tilt: eta2[c][i] }), window))),
  );
  const posteriorOf = (value: (draw: Angles) => number): ReturnType<typeof toPosterior> =>
    toPosterior(angles.map((chain) => Float64Array.from(chain, value)));
  const slant = posteriorOf((draw) => draw.slant);
  const tilt = posteriorOf((draw) => unwrapped(draw.tilt, (centre + 360) % 360));

  const described = describeSlope(slopeOf({ slant: slant.median, tilt: tilt.median }));
  const turn = 360 * Math.round((described.tilt - tilt.median) / 360);
  const { beta, gamma, radius } = fit.parameters;
  return {
    estimate: {
      method: 'exchange',
      ...described,
      slantInterval: [slant.q025, slant.q975],
      tiltInterval: [tilt.q025 + turn, tilt.q975 + turn],
      count: fit.points,
    },
    parameters: { slant, tilt, beta, gamma, radius },
    exact: fit.exact,
    converged,
    ...recordOf(job.options.seed, draws),
    warnings: warnings.map(inOwnWords),
  };
}
