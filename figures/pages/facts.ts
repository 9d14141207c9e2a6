import type { TwoStageResult } from '../../analyses/index.ts';
import type { FactsBlock } from '../page.ts';
import { counted } from '../words.ts';

type Sampled = Pick<TwoStageResult, 'exact' | 'converged' | 'chains' | 'drawsPerChain' | 'seed'>;
type Badge = FactsBlock['badges'][number];

/** A longer table of plots is shown only on request. */
export const MAX_UNFOLDED_PLOTS = 12;

export function exactness(exact: boolean): Badge {
  return exact ? { label: 'exact', tone: 'good' } : { label: 'approximate', tone: 'caution' };
}

export function chainFacts(result: Sampled, model: string, provisional = false): FactsBlock {
  const { exact, converged, chains, drawsPerChain, seed } = result;
  const lagging: Badge = provisional
    ? { label: 'not yet converged', tone: 'plain' }
    : { label: 'not converged', tone: 'problem' };
  return {
    kind: 'facts',
    badges: [exactness(exact), converged ? { label: 'converged', tone: 'good' } : lagging],
    text: `${model}, ${counted(chains, 'chain')} of ${counted(drawsPerChain, 'draw')}, seed ${seed}`,
  };
}

export const [MAX_RHAT, MIN_ESS] = [1.01, 400];

export const CONVERGENCE_NOTE = `Chains have converged when every R-hat is below ${MAX_RHAT} and every bulk effective sample size (ESS) is ${MIN_ESS} or more.`;

export const SETTINGS_NOTE =
  'Any setting that you did not give is a default, or was chosen from the image. Each is an option, and lengths are in pixels.';

export function resultTitle(provisional = false): string {
  return provisional ? 'Result so far' : 'Result';
}
