import {
  drawFromPriors,
  fixedAt,
  freeParameters,
  logUniform,
  uniform,
  type Priors,
} from '../core/models/priors.ts';
import type { ScalingFamily } from '../core/models/scaling/family.ts';
import { Rng } from '../core/random/rng.ts';
import { ExchangeChain, startExchange } from '../core/samplers/exchange/chain.ts';
import type { Method } from '../core/samplers/simulator.ts';
import { Observations } from '../core/samplers/exchange/observations.ts';
import type { Residuals } from '../core/samplers/exchange/residuals.ts';
import type { Finding } from './check.ts';
import { calibrateHierarchy, HIERARCHY_SCENARIOS } from './hierarchy-calibration.ts';
import { drawExactly, modelOf, UNIT_SQUARE } from './models.ts';
import { inParallel } from './parallel.ts';
import { MIN_P_VALUE, pValuesOf, ranksOf } from './ranks.ts';

export interface Scenario {
  readonly windows: readonly string[];
  readonly family: ScalingFamily;
  readonly priors: Priors;
  readonly method?: Method;
  /** Skews the surrogate, which is otherwise so good that a faulty exchange step would pass unseen. */
  readonly skewed?: boolean;
}

const WARMUP = 20;
const REPLICATIONS = { pooled: 1000, hierarchical: 200 };

const UNSCALED: Priors = {
  beta: logUniform(30, 90),
  gamma: uniform(0, 1),
  radius: uniform(0, 0.08),
  eta1: fixedAt(0),
  eta2: fixedAt(0),
};
const PLAIN: Scenario = { windows: [UNIT_SQUARE], family: { kind: 'none' }, priors: UNSCALED };
const EXPONENTIAL: Scenario = {
  windows: ['POLYGON ((0 0, 1.2 0, 1.2 0.5, 0.7 0.6, 0.6 1.1, 0 1), (0.2 0.2, 0.4 0.2, 0.3 0.5))'],
  family: { kind: 'exponential' },
  priors: { ...UNSCALED, eta1: uniform(-1.5, 1.5), eta2: uniform(-1.5, 1.5) },
};
/** As if every auxiliary pattern so far had held five points and two close pairs too many. */
const SKEW: Residuals = {
  draws: 100,
  gamma: 100,
  points: 500,
  pointsSquared: 2500,
  pairs: 200,
  pairsSquared: 400,
};

export const SCENARIOS = {
  'no scaling': PLAIN,
  'no scaling, skewed surrogate': { ...PLAIN, skewed: true },
  'strong repulsion, three windows': {
    ...PLAIN,
    windows: [UNIT_SQUARE, 'disc:0,0,0.5', 'rect:0,0.2,0,0.1'],
    priors: { ...UNSCALED, beta: uniform(60, 120), gamma: uniform(0, 0.3), radius: uniform(0.03, 0.07) },
  },
  'known radius, skewed surrogate': {
    ...PLAIN,
    priors: { ...UNSCALED, radius: fixedAt(0.07) },
    skewed: true,
  },
  'hard core': { ...PLAIN, priors: { ...UNSCALED, gamma: fixedAt(0) } },
  'exponential, polygon with a hole': EXPONENTIAL,
  'exponential, skewed surrogate': { ...EXPONENTIAL, skewed: true },
  'step, disc': {
    windows: ['disc:0,0,0.6'],
    family: { kind: 'step' },
    priors: { ...UNSCALED, eta1: uniform(0.2, 0.55), eta2: logUniform(0.5, 8) },
  },
  'step, two rings': {
    windows: ['disc:0,0,0.6'],
    family: { kind: 'step' },
    priors: {
      ...UNSCALED,
      eta1: uniform(0.15, 0.3),
      eta2: logUniform(0.3, 3),
      'eta1.2': uniform(0.35, 0.55),
      'eta2.2': logUniform(1, 8),
    },
  },
  perspective: {
    windows: [UNIT_SQUARE],
    family: { kind: 'perspective', focal: 1 },
    priors: { ...UNSCALED, eta1: uniform(0, 40), eta2: { shape: 'circular', lower: 0, upper: 360 } },
  },
  'double Metropolis-Hastings': { ...PLAIN, method: 'double-mh' },
} satisfies Record<string, Scenario>;

/** The p-value of a chi-square test of uniform ranks, for each free parameter. */
export function calibrate(scenario: Scenario, replications: number, seed: string): Record<string, number> {
  const { windows, family, priors, method = 'exchange', skewed = false } = scenario;
  const ranks = Array.from({ length: replications }, (_, replication) => {
    const rng = Rng.fromSeed(seed, replication);
    const truth = drawFromPriors(priors, rng);
    const patterns = windows.map((window) => drawExactly(modelOf(window, truth, family), rng));
    const observations = new Observations(patterns, family);
    const target = { observations, priors, method, sweeps: 20, landmarks: landmarksOf(priors, rng) };
    const start = startExchange(target, rng);
    const chain = new ExchangeChain(target, skewed ? { ...start, residuals: SKEW } : start);
    for (let i = 0; i < WARMUP; i++) chain.step(!skewed);

    const watched = Object.fromEntries(freeParameters(priors).map((name) => [name, truth[name]]));
    return ranksOf(
      watched,
      () => chain.step(false),
      () => chain.theta,
    );
  });
  return pValuesOf(ranks);
}

/** Any landmarks must leave the posterior as it is. These few, which owe nothing to the data, would show if not. */
function landmarksOf(priors: Priors, rng: Rng): number[][] {
  return Array.from({ length: 4 }, () => Object.values(drawFromPriors(priors, rng)).slice(2));
}

export function calibrateNamed(name: string): Record<string, number> {
  const seed = `validation ${name}`;
  return name in SCENARIOS
    ? calibrate(SCENARIOS[name as keyof typeof SCENARIOS], REPLICATIONS.pooled, seed)
    : calibrateHierarchy(
        HIERARCHY_SCENARIOS[name as keyof typeof HIERARCHY_SCENARIOS],
        REPLICATIONS.hierarchical,
        seed,
      );
}

export async function* checkCalibration(): AsyncGenerator<Finding> {
  const names = [...Object.keys(HIERARCHY_SCENARIOS), ...Object.keys(SCENARIOS)];
  const results = await inParallel('calibration', calibrateNamed, names);
  for (const [i, name] of names.entries()) {
    const pValues = Object.entries(results[i]);
    yield {
      subject: name,
      measured: pValues.map(([parameter, p]) => `${parameter} ${p.toFixed(3)}`).join(', '),
      expected: `each p above ${MIN_P_VALUE}`,
      passed: pValues.every(([, p]) => p > MIN_P_VALUE),
    };
  }
}
