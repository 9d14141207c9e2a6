import { meanOf, varianceOf } from '../../diagnostics/moments.ts';
import { InputError } from '../../errors.ts';
import type { Pattern } from '../../geometry/pattern.ts';
import { Rectangle } from '../../geometry/rectangle.ts';
import type { Window } from '../../geometry/window.ts';
import { NoScaling } from '../../models/scaling/none.ts';
import { clamp, rounded } from '../../numeric/special.ts';
import type { Rng } from '../../random/rng.ts';
import { independentPoints } from '../../samplers/poisson.ts';
import { NO_NOISE } from '../model.ts';
import { EMPTY, ReconstructionChain } from './chain.ts';
import { Detector, type Latent } from './detector.ts';
import type { Interaction } from './interaction.ts';
import { flatnessFrom, type Flatness } from './prior.ts';

/** Sweeps at each activity that is tried, and then at the last. */
const TRIALS = [...new Array<number>(12).fill(10), 30, 30, 60];
const MEASURING_SWEEPS = 600;
/** A much larger count is tuned in a square of this many points, and then corrected by a few short runs. */
const PILOT_COUNT = 2000;
const CORRECTIONS = [20, 20, 40];
const LEAST_STEPS = 1500;
/** The log of the activity over the intensity. Beyond it the pattern is jammed, and a chain would hardly move. */
const MAX_SUPPRESSION = Math.log(1e5);
/** Enough of the prior's patterns are kept for its median curves. */
const KEPT_POINTS = 20_000;

export interface PriorRun {
  readonly beta: number;
  /** Of the count. */
  readonly mean: number;
  readonly variance: number;
  readonly patterns: readonly Pattern[];
}

/** Simulates a prior, at activities that may change, from where it last stood. */
class PriorSampler {
  private state: Latent = EMPTY;

  constructor(
    private readonly window: Window,
    private readonly interaction: Interaction,
    private readonly rng: Rng,
  ) {}

  run(beta: number, sweeps: number, aboutCount: number): PriorRun {
    const { window, interaction } = this;
    const nothingSeen = new Detector({ ...EMPTY, window }, { ...NO_NOISE, p: 0 }, 'none');
    const chain = new ReconstructionChain(nothingSeen, { interaction, beta });
    const stride = Math.ceil(sweeps / patternsToKeep(aboutCount));
    const patterns: Pattern[] = [];
    const counts = new Float64Array(sweeps).map((_, sweep) => {
      this.state = chain.run(this.state, Math.max(LEAST_STEPS, 3 * aboutCount), this.rng);
      if ((sweeps - 1 - sweep) % stride === 0) patterns.push({ ...this.state, window });
      return this.state.x.length;
    });
    // The first tenth may still be on its way from the last activity.
    const settled = counts.subarray(Math.ceil(sweeps / 10));
    const mean = meanOf(settled);
    // Repulsion keeps the variance below the mean. An estimate above it is noise.
    return { beta, mean, variance: Math.min(mean, varianceOf(settled)), patterns };
  }
}

function patternsToKeep(count: number): number {
  return clamp(Math.ceil(KEPT_POINTS / count), 3, 100);
}

function poissonRun(window: Window, mean: number, rng: Rng): PriorRun {
  const patterns = Array.from({ length: patternsToKeep(mean) }, () => ({
    ...independentPoints(new NoScaling(window), rng.poisson(mean), rng),
    window,
  }));
  return { beta: mean / window.area, mean, variance: mean, patterns };
}

/** The count that a prior gives, by simulation. */
export function measurePrior(window: Window, interaction: Interaction, beta: number, rng: Rng): PriorRun {
  if (interaction.reach === 0) return { ...poissonRun(window, beta * window.area, rng), beta };
  const sampler = new PriorSampler(window, interaction, rng);
  const crowd = beta * Math.PI * Math.min(interaction.radius, interaction.reach) ** 2;
  const { mean } = sampler.run(beta, 60, (beta * window.area) / (1 + Math.sqrt(crowd)));
  return sampler.run(beta, MEASURING_SWEEPS, mean);
}

/** Finds the activity at which a prior has `count` points on average. */
export function tunePrior(window: Window, interaction: Interaction, count: number, rng: Rng): PriorRun {
  if (interaction.reach === 0) return poissonRun(window, count, rng);
  const quick = count > 2 * PILOT_COUNT ? fromPilot(window, interaction, count, rng) : undefined;
  const run = quick ?? search(window, interaction, count, rng);
  if (run.mean === count) return run;
  throw new InputError(
    `${Math.round(count)} points do not fit in the window with an interaction radius of ` +
      `${rounded(interaction.radius)}: the prior stops at about ${Math.round(run.mean)}. ` +
      'Check that both are in one unit, or give a smaller radius or a larger gamma',
  );
}

/** What it takes to make a prior flat about its mean, from a run at about two thirds of that. */
export function flatten(window: Window, interaction: Interaction, run: PriorRun, rng: Rng): Flatness {
  const { beta, mean } = run;
  if (interaction.reach === 0) return { mean, slope: 1 };
  const lower = beta * Math.exp(-0.4 * (1 + Math.max(0, Math.log((beta * window.area) / mean))));
  const sampler = new PriorSampler(window, interaction, rng);
  sampler.run(lower, 10, mean);
  return flatnessFrom([run, sampler.run(lower, clamp(Math.ceil(1e5 / mean), 10, 300), mean)], window.area);
}

/** The variance takes hundreds of sweeps at any size, but grows in step with the window. Undefined on a miss. */
function fromPilot(window: Window, interaction: Interaction, count: number, rng: Rng): PriorRun | undefined {
  const side = Math.sqrt((window.area * PILOT_COUNT) / count);
  const pilot = search(new Rectangle(0, side, 0, side), interaction, PILOT_COUNT, rng);
  if (pilot.mean !== PILOT_COUNT) return undefined;
  const variance = (pilot.variance * count) / PILOT_COUNT;
  const corrected = ({ beta, mean }: PriorRun): number =>
    beta * Math.exp(clamp((count - mean) / variance, -1, 1));
  const sampler = new PriorSampler(window, interaction, rng);
  let run = { ...sampler.run(pilot.beta, 20, count), mean: count };
  for (const sweeps of CORRECTIONS) run = sampler.run(corrected(run), sweeps, count);
  const isClose = (count - run.mean) ** 2 < 4 * variance;
  return isClose ? { ...run, beta: corrected(run), mean: count, variance } : undefined;
}

/**
 * Newton's method on the log activity, in which the mean count's slope is the count's variance. The run's mean is
 * `count` unless that cannot be reached.
 */
function search(window: Window, interaction: Interaction, count: number, rng: Rng): PriorRun {
  const sampler = new PriorSampler(window, interaction, rng);
  const intensity = count / window.area;
  let suppression = 0;
  for (const sweeps of TRIALS) {
    const run = sampler.run(intensity * Math.exp(suppression), sweeps, count);
    if (suppression === MAX_SUPPRESSION && run.mean < count) return run;
    // A short run cannot measure the variance, but the repulsion so far says about what it is.
    suppression += clamp(Math.log(count / run.mean), -1, 1) * (1 + 1.5 * suppression);
    suppression = clamp(suppression, 0, MAX_SUPPRESSION);
  }
  const last = sampler.run(intensity * Math.exp(suppression), MEASURING_SWEEPS, count);
  const shortfall = count - last.mean;
  if (shortfall ** 2 >= 4 * last.variance || suppression === MAX_SUPPRESSION) return last;
  return { ...last, beta: last.beta * Math.exp(shortfall / last.variance), mean: count };
}
