import type { Estimate } from '../analyses/index.ts';
import { digits, meanWithError, percent, type Finding } from './check.ts';
import { inParallel } from './parallel.ts';
import { calibrated, simulateSpruce, SPRUCE_NOISE } from './spruce.ts';

const REPLICATES = 500;
const { p, lambda, mu1, mu2, sigma1, sigma2, rho } = SPRUCE_NOISE;

/** The value that is simulated, and its standard error in Table 2 of Lund and Rudemo (2000). */
const TABLE = {
  p: [p, 0.018],
  lambda: [lambda, 0.00004],
  mu1: [mu1, 0.08],
  mu2: [mu2, 0.113],
  variance1: [sigma1 ** 2, 0.115],
  variance2: [sigma2 ** 2, 0.235],
  covariance: [rho * sigma1 * sigma2, 0.115],
};

interface Calibrated {
  readonly estimates: Record<keyof typeof TABLE, Estimate>;
  /** Of the test that rho is 0, which it all but is. */
  readonly rejects: boolean;
  readonly gatingBound: number;
}

export function calibrateReplicate(replicate: number): Calibrated {
  const { parameters, moments, tests, summation } = calibrated(simulateSpruce(`estimates ${replicate}`));
  return {
    estimates: { ...parameters, ...moments },
    rejects: tests.some(({ hypothesis, pValue }) => hypothesis === 'rho = 0' && pValue < 0.05),
    gatingBound: summation.gatingBound ?? Infinity,
  };
}

export async function* checkNoiseEstimates(): AsyncGenerator<Finding> {
  const fits = await inParallel('noise-estimates', calibrateReplicate, [...Array(REPLICATES).keys()]);
  for (const [name, [truth, printed]] of Object.entries(TABLE)) {
    const estimates = fits.map((fit) => fit.estimates[name as keyof typeof TABLE]);
    const { mean, error } = meanWithError(estimates.map(({ estimate }) => estimate));
    const se = meanWithError(estimates.flatMap((estimate) => estimate.se ?? [])).mean;
    const covered = estimates.filter(
      ({ lower, upper }) => (lower ?? NaN) <= truth && truth <= (upper ?? NaN),
    ).length;
    const coverage = covered / REPLICATES;
    yield {
      subject: name,
      measured: `mean ${digits(mean, 3)}, sd ${digits(error * Math.sqrt(REPLICATES), 3)}, mean se ${digits(se, 3)}, covers ${percent(coverage)}`,
      expected: `${digits(truth, 3)} within a quarter se; se ${printed} within 15 %; 90 to 99 %`,
      passed:
        Math.abs(mean - truth) < printed / 4 &&
        Math.abs(se / printed - 1) < 0.15 &&
        coverage >= 0.9 &&
        coverage <= 0.99,
    };
  }
  const rejected = fits.filter(({ rejects }) => rejects).length / REPLICATES;
  yield {
    subject: 'rho = 0 is rejected at 5 %, where rho is -0.03',
    measured: percent(rejected),
    expected: '3 to 11 %',
    passed: rejected >= 0.03 && rejected <= 0.11,
  };
  const worst = Math.max(...fits.map(({ gatingBound }) => gatingBound));
  yield {
    subject: 'the largest gating bound',
    measured: worst.toExponential(1),
    expected: 'under 1e-6',
    passed: worst < 1e-6,
  };
}
