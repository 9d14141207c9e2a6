import type { DegradeResult } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import { formatRoughly, parameterTitle } from '../words.ts';

export type NoiseModel = DegradeResult['noise'];
type Trend = Omit<NoiseModel['trends'][number], 'coefficient' | 'spread'>;

const RATES = { detection: 'Log odds of detection', ghosts: 'Log ghost rate' };

export function trendTitle({ rate, term }: Trend, index: number): string {
  return `Trend ${index + 1}: ${RATES[rate].toLowerCase()} per unit of ${term}`;
}

export function describeCentres(trends: readonly Trend[]): string[] {
  return trends.map(
    ({ rate, term, centre }) =>
      `${rate === 'detection' ? 'p' : 'λ'} is the value where ${term} is ${formatRoughly(centre, 7)}.`,
  );
}

/** Errors that were given, and so have no uncertainty. */
export function noiseTable(title: string, noise: NoiseModel): TableBlock {
  const names = [
    'p',
    'lambda',
    'mu1',
    'mu2',
    'sigma1',
    'sigma2',
    'rho',
    ...(noise.nu > 0 ? (['nu', 'tau'] as const) : []),
  ] as const;
  return tableBlock(
    title,
    ['Parameter', 'Value'],
    [
      ...names.map((name) => [parameterTitle(name), formatRoughly(noise[name], 4)]),
      ...noise.trends.map((trend, t) => [trendTitle(trend, t), formatRoughly(trend.coefficient, 4)]),
    ],
  );
}
