import type { Pattern } from '../../core/geometry/pattern.ts';
import type { Noise, Trend } from '../../core/noise/model.ts';
import { covariateOf, nodesOf } from '../../core/noise/rates.ts';
import { rounded } from '../../core/numeric/special.ts';

/** In standard deviations of the term where it was fitted. A rectangle's own corners are at 1.7. */
const FAR = 4;

/** Throws an InputError unless every trend has a value all over the pattern's window. */
export function requireTrendsDefined(noise: Noise, pattern: Pattern): void {
  for (const trend of noise.trends) farthestFromCentre(trend, pattern);
}

export function extrapolationWarnings({ trends }: Noise, pattern: Pattern): string[] {
  return trends.flatMap((trend) => {
    const farthest = farthestFromCentre(trend, pattern);
    if (trend.spread === 0 || farthest <= FAR * trend.spread) return [];
    return [
      `The trend of ${trend.rate} in ${trend.term} is extrapolated: here that term is up to ` +
        `${rounded(farthest / trend.spread, 2)} standard deviations from its mean on the training plots.`,
    ];
  });
}

function farthestFromCentre(trend: Trend, pattern: Pattern): number {
  const at = covariateOf(trend);
  let farthest = 0;
  for (const { x, y } of [pattern, nodesOf(pattern.window)])
    for (let k = 0; k < x.length; k++) farthest = Math.max(farthest, Math.abs(at(x[k], y[k])));
  return farthest;
}
