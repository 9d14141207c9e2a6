import type { DegradeResult } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import { formatRoughly, listed, parameterTitle } from '../words.ts';

export type NoiseModel = DegradeResult['noise'];
type Trend = Omit<NoiseModel['trends'][number], 'coefficient' | 'spread'>;

const RATES = { detection: 'log odds of detection', ghosts: 'log ghost rate' };

export function trendTitle({ rate, term }: Trend, index: number): string {
  return `Trend ${index + 1}: ${RATES[rate]} per unit of ${term}`;
}

/** Where a rate that varies has its stated value. */
export function describeCentres(trends: readonly Trend[]): string[] {
  return Object.entries({ detection: 'p', ghosts: 'λ' }).flatMap(([wanted, symbol]) => {
    const places = trends
      .filter(({ rate }) => rate === wanted)
      .map(({ term, centre }) => `${term} is ${formatRoughly(centre, 7)}`);
    return places.length > 0 ? [`${symbol} is the value where ${listed(places)}.`] : [];
  });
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
