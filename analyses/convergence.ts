import type { Posterior } from './results.ts';
import { hasConverged, MAX_RHAT, MIN_ESS } from './stopping.ts';

export function convergenceWarnings(posteriors: readonly (readonly [string, Posterior])[]): string[] {
  const lagging = posteriors
    .filter(([, posterior]) => !hasConverged(posterior))
    .map(([name, { rhat, essBulk }]) =>
      rhat === null || essBulk === null
        ? `${name} (too few distinct draws)`
        : `${name} (R-hat ${rhat.toFixed(3)}, bulk ESS ${Math.floor(essBulk)})`,
    );
  if (lagging.length === 0) return [];
  return [
    `Not converged: ${lagging.join(', ')}. Take more draws, until R-hat < ${MAX_RHAT} and bulk ESS >= ${MIN_ESS}.`,
  ];
}
