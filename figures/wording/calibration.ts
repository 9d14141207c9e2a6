import type { CalibrateResult } from '../../analyses/index.ts';
import { counted, formatCount, formatNumber, formatPercent, formatRoughly, listed } from '../words.ts';

/** What is shown of the result of calibrate. */
export type Calibrated = Omit<CalibrateResult, 'parameterCovariance' | 'training' | 'drawsSha256'>;

/** A pair is doubtful if its probability is nearer a half than this is. */
export const SURE = 0.9;

export function isDoubtful({ probability }: { probability: number }): boolean {
  return probability < SURE;
}

export function totalOf({ plots }: Calibrated, side: 'truth' | 'observed'): number {
  return plots.reduce((total, plot) => total + plot[side].x.length, 0);
}

export function calibrationFindings(result: Calibrated): string[] {
  const { p, mu1, mu2, sigma1, sigma2, nu, tau } = result.parameters;
  const observed = totalOf(result, 'observed');
  if (result.model === 'cox' && nu && tau) {
    return [
      `This model takes all ${counted(observed, 'observed point')} for ghosts: about ${formatRoughly(nu.estimate, 2)} for each true point, ` +
        `scattered about it with a standard deviation of ${formatRoughly(tau.estimate, 2)}, and any others evenly.`,
    ];
  }
  const ghosts = Math.max(0, Math.round(observed - result.expectedPairs));
  const finds = `${p.fixed ? 'is taken to find' : 'finds'} ${p.estimate === 1 ? 'all' : `${p.fixed ? '' : 'about '}${formatPercent(p.estimate)}`}`;
  const adds =
    ghosts === 0
      ? 'no false ones'
      : `about ${counted(ghosts, 'false one')} (of the ${formatCount(observed)} that it reports)`;
  const error = Math.hypot(mu1.estimate, mu2.estimate, sigma1.estimate, sigma2.estimate);
  return [
    `The detector ${finds} of the true points, and adds ${adds}.`,
    `A point that it finds is typically ${formatRoughly(error, 2)} from its true place (root mean square, in the data's unit). ${describeBias(result)}`,
  ];
}

function describeBias({ parameters: { mu1, mu2 } }: Calibrated): string {
  const shift = `${formatRoughly(mu1.estimate, 2)} in x and ${formatRoughly(mu2.estimate, 2)} in y`;
  if (mu1.fixed && mu2.fixed) return `Its bias is held at ${shift}.`;
  const axes = Object.entries({ x: mu1, y: mu2 }).filter(
    ([, { lower, upper }]) => lower !== null && upper !== null,
  );
  const clear = axes
    .filter(([, { lower, upper }]) => (lower ?? 0) > 0 || (upper ?? 0) < 0)
    .map(([axis]) => axis);
  if (axes.length === 0) return `Its bias is ${shift}.`;
  return `Its bias is ${shift}, which ${clear.length === 0 ? 'could be chance' : `is clearly not zero in ${listed(clear)}`}.`;
}

export function describeFit(result: Calibrated): string {
  const { method, model, boundary, plots } = result;
  return `method ${method}, model ${model}, boundary ${boundary}, ${counted(totalOf(result, 'truth'), 'true point')} in ${plots.length === 1 ? plots[0].trueName : counted(plots.length, 'plot')}`;
}

export function describePairs({ pairs, expectedPairs }: Calibrated): string {
  const doubtful = pairs.filter(isDoubtful).length;
  return (
    `The most probable matching has ${counted(pairs.length, 'pair')}, ${doubtful === 0 ? 'none' : formatCount(doubtful)} of them doubtful ` +
    `(a probability below ${SURE}). The mean over all matchings is ${formatNumber(expectedPairs, 1)}.`
  );
}

const SPACINGS = {
  independent: 'show no clear sign of avoiding or seeking the other observed points',
  apart: 'keep apart from the other observed points, which the model does not allow for',
  gathered: 'gather near the other observed points, which the model does not allow for',
};

export function describeGhostSpacing({ ghostSpacing }: Calibrated): string[] {
  if (!ghostSpacing) return [];
  const { verdict, meanRank, score } = ghostSpacing;
  return [
    `The ghosts ${SPACINGS[verdict]}: a ghost is further from its nearest neighbour than ${formatPercent(meanRank)} of random places are, ` +
      `on average (${Math.abs(score).toFixed(1)} standard errors from 50 %).`,
  ];
}

export function describeSummation({ summation, logLikelihood }: Calibrated): string[] {
  const { gate, candidates, exactClusters, crowdedClusters, largestCluster, gatingBound } = summation;
  const crowded =
    crowdedClusters > 0
      ? `, and ${formatCount(crowdedClusters)} too crowded for that by the Bethe approximation`
      : '';
  return [
    `The log likelihood is ${logLikelihood.toFixed(2)} at its maximum.`,
    ...(candidates === 0
      ? []
      : [
          `The sum over matchings has ${counted(candidates, 'candidate pair')}, including all those within ${formatRoughly(gate)} standard deviations: ` +
            `${counted(exactClusters, 'cluster')} summed exactly${crowded}. The largest has ${counted(largestCluster, 'pair')}.`,
          gatingBound === null
            ? 'With a crowded cluster, there is no bound on what the other pairs could add.'
            : `All other pairs could add at most ${formatRoughly(gatingBound, 2)} to the log likelihood.`,
        ]),
  ];
}
