import { estimatesOf, isFree, type Study } from '../study.ts';
import { counted, listed } from '../words.ts';
import type { Cite } from './references.ts';

export function samplerMethods(study: Study, cite: Cite): string[] {
  const { chains, drawsPerChain, settings, variation } = study;
  const warmup = settings ? `, after ${counted(settings.warmup, 'warm-up iteration')}` : '';
  return [
    ...algorithm(study, cite),
    ...(variation ? [`Centred and non-centred updates of the hierarchy were interwoven ${cite('yu')}.`] : []),
    `We kept ${counted(drawsPerChain, 'draw')} from ${chains > 1 ? 'each of ' : ''}${counted(chains, 'chain')}${warmup}.`,
    ...convergence(study, cite),
    `We report posterior means with central 95 % intervals${contrasts(study)}.`,
  ];
}

export function bootstrapMethods(study: Study, cite: Cite): string[] {
  const { scaling, settings, chains, drawsPerChain } = study;
  const first =
    scaling === 'none' ? '' : `the scaling by the Poisson likelihood ${cite('prokesova')}, and then `;
  const correction = settings?.correction === 'border' ? 'the border correction' : 'no edge correction';
  return [
    `We estimated ${first}the Strauss parameters by maximum pseudolikelihood ${cite('besag', 'baddeley')}, profiled over R, with ${correction}.`,
    `Standard errors and basic 95 % intervals came from ${counted(chains * drawsPerChain, 'parametric bootstrap replicate')}${contrasts(study)}.`,
  ];
}

function contrasts({ contrasts: { length } }: Study): string {
  return length === 0
    ? ''
    : `, also for ${counted(length, 'contrast')} between groups, with no adjustment for multiplicity`;
}

function algorithm({ groups, settings }: Study, cite: Cite): string[] {
  const approximate = groups.filter(({ method }) => method === 'double-mh');
  const sweeps = settings ? `${counted(settings.sweeps, 'sweep')} of ` : '';
  const doubleMh = (): string =>
    `the approximate double Metropolis–Hastings algorithm ${cite('liang')}, with auxiliary patterns from ${sweeps}birth–death–move sampling`;
  if (approximate.length === groups.length) return [`The posterior was sampled by ${doubleMh()}.`];
  return [
    `The posterior was sampled by the exchange algorithm ${cite('murray')}, with auxiliary patterns simulated perfectly from the past of a dominating birth–death process ${cite('kendall', 'fernandez', 'huber')}.`,
    ...(approximate.length > 0
      ? [
          `For ${listed(
            approximate.map(({ name }) => String(name)),
            6,
          )}, it was replaced by ${doubleMh()}.`,
        ]
      : []),
    ...(groups.some(({ method, exact }) => method === 'exchange' && !exact)
      ? [
          'Perfect draws that exceeded their budget were replaced by birth–death–move sampling, so the result is approximate.',
        ]
      : []),
  ];
}

function convergence(study: Study, cite: Cite): string[] {
  const monitored = [...estimatesOf(study).filter(isFree), ...(study.variation ?? []).map(({ sd }) => sd)];
  if (monitored.length === 0) return [];
  const rhat = Math.max(...monitored.map((posterior) => posterior.rhat ?? NaN));
  const ess = Math.min(...monitored.map((posterior) => posterior.essBulk ?? NaN));
  const reached = Number.isNaN(rhat + ess)
    ? ''
    : `: the largest R-hat was ${rhat.toFixed(3)} and the smallest effective size ${Math.floor(ess)}`;
  return [
    `The chains ${study.converged ? 'met' : 'did not meet'} the convergence criteria of a rank-normalised split R-hat below 1.01 and a bulk effective sample size of at least 400 ${cite('vehtari')}${reached}.`,
  ];
}
