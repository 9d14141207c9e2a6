import type { Estimate } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import {
  formatCount,
  formatInterval,
  formatNumber,
  formatProbability,
  formatRoughly,
  parameterTitle,
} from '../words.ts';
import type { Calibrated } from './calibration.ts';
import { trendTitle } from './noise.ts';
import { DIAGNOSTIC_HEADER, diagnosticCells } from './tables.ts';

export interface NamedEstimate extends Estimate {
  /** As the draws and the CSV tables name it. */
  readonly name: string;
  readonly title: string;
}

const MOMENT_TITLES = {
  variance1: 'Variance in x σ₁²',
  variance2: 'Variance in y σ₂²',
  covariance: 'Covariance ρσ₁σ₂',
};

/** The parameters, then the trends, then the displacement's moments. */
export function namedEstimates({ parameters, trends, moments }: Calibrated): NamedEstimate[] {
  const names = ['p', 'lambda', 'mu1', 'mu2', 'sigma1', 'sigma2', 'rho', 'nu', 'tau'] as const;
  return [
    ...names.flatMap((name) =>
      parameters[name] ? [{ name, title: parameterTitle(name), ...parameters[name] }] : [],
    ),
    ...trends.map((trend, t) => ({
      name: `trend${t + 1}`,
      title: trendTitle(trend, t),
      ...trend.coefficient,
    })),
    ...(['variance1', 'variance2', 'covariance'] as const).map((name) => ({
      name,
      title: MOMENT_TITLES[name],
      ...moments[name],
    })),
  ];
}

export function statusOf({ se, fixed, onBoundary }: Estimate): string {
  if (fixed) return 'fixed';
  if (onBoundary) return 'on its boundary';
  return se === null ? 'not determined' : 'estimated';
}

function estimateCells(one: Estimate): string[] {
  const { estimate, se, lower, upper } = one;
  const interval = lower === null || upper === null ? '' : formatInterval({ q025: lower, q975: upper });
  if (se === null) return [formatRoughly(estimate, 4), statusOf(one), interval];
  return [formatNumber(estimate, se), formatNumber(se, se), interval];
}

export function noiseEstimateTable(result: Calibrated): TableBlock {
  const isSampled = result.method === 'chain';
  const header = isSampled
    ? ['Mean', 'SD', '95 % interval', ...DIAGNOSTIC_HEADER]
    : ['Estimate', 'Standard error', '95 % interval'];
  const rows = namedEstimates(result).map((one) => [
    one.title,
    ...estimateCells(one),
    ...(one.posterior ? diagnosticCells(one.posterior) : isSampled ? DIAGNOSTIC_HEADER.map(() => '') : []),
  ]);
  return tableBlock(
    isSampled ? 'Posteriors' : 'Maximum-likelihood estimates',
    ['Parameter', ...header],
    rows,
  );
}

/** None until the run has finished. */
export function testTables({ tests }: Calibrated): TableBlock[] {
  const rows = tests.map(({ hypothesis, statistic, degrees, pValue }) => [
    hypothesis,
    statistic.toFixed(2),
    String(degrees),
    formatProbability(pValue),
  ]);
  return rows.length > 0
    ? [tableBlock('Likelihood-ratio tests', ['Simpler model', '−2 log ratio', 'df', 'p-value'], rows)]
    : [];
}

export function termTable({ terms }: Calibrated): TableBlock {
  return tableBlock(
    'Leading terms',
    ['Term', 'Ratio to the largest', 'Share of the sum', 'Pairs', 'Partners changed'],
    terms.map(({ ratio, probability, pairs, changed }, k) => [
      String(k + 1),
      formatRoughly(ratio),
      probability === 0 ? '<1e-300' : formatRoughly(probability),
      formatCount(pairs),
      formatCount(changed),
    ]),
  );
}

export function plotTable({ plots, pairs }: Calibrated): TableBlock {
  const paired = plots.map(() => 0);
  for (const { plot } of pairs) paired[plot]++;
  return tableBlock(
    'The most probable matching',
    ['True pattern', 'Observed pattern', 'Pairs', 'Missed', 'Ghosts'],
    plots.map(({ trueName, observedName, truth, observed }, k) => [
      trueName,
      observedName,
      ...[paired[k], truth.x.length - paired[k], observed.x.length - paired[k]].map(formatCount),
    ]),
    2,
  );
}
