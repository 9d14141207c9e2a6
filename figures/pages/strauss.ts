import { densityFigures } from '../densities.ts';
import { individualFigures, rankingFigures } from '../estimates.ts';
import { MAX_OVERLAID, ownerOf } from '../figure.ts';
import {
  figuresBlock,
  forEachGroup,
  pageOf,
  sentencesBlock,
  type Block,
  type FactsBlock,
  type Page,
  type RunState,
  type Section,
} from '../page.ts';
import { profileFigures } from '../profiles.ts';
import { groupNames, isBootstrapped, isComparison, type Study } from '../study.ts';
import { traceFigures } from '../traces.ts';
import { caveats } from '../wording/caveats.ts';
import { studyFindings } from '../wording/findings.ts';
import { meaningTable } from '../wording/meanings.ts';
import { diagnosticTable, estimateTable, individualTable } from '../wording/tables.ts';
import { describeVariation } from '../wording/variation.ts';
import { counted } from '../words.ts';
import { checkSection } from './check.ts';
import { contrastSection, differenceSection } from './contrasts.ts';
import { bandSection, intensitySection } from './curves.ts';
import { chainFacts, CONVERGENCE_NOTE, exactness, resultTitle } from './facts.ts';

const MAX_INDIVIDUALS_IN_A_FIGURE = 48;

/** The page of a fit or of a comparison. */
export function straussPage(study: Study, { traces, provisional, yDown }: RunState): Page {
  const summary: Section = {
    title: resultTitle(provisional),
    blocks: [
      factsOf(study, provisional),
      ...sentencesBlock('finding', studyFindings(study)),
      ...sentencesBlock('caveat', caveats(study, provisional)),
      meaningTable(study),
    ],
  };
  return pageOf(
    [
      summary,
      contrastSection(study.contrasts, study.scaling, isBootstrapped(study)),
      variationSection(study),
      estimateSection(study),
      profileSection(study),
      intensitySection(study, yDown),
      bandSection(study),
      differenceSection(study),
      checkSection(study.checks ?? [], groupNames(study), true),
      ...(isBootstrapped(study) ? [] : [chainSection(study, { traces })]),
    ],
    study.warnings,
  );
}

function factsOf(study: Study, provisional?: boolean): FactsBlock {
  const { method, scaling, chains, drawsPerChain, seed } = study;
  const pooling = isComparison(study) ? `${study.variation ? 'hierarchical' : 'pooled'} model, ` : '';
  const model = `${pooling}${method}, ${scaling === 'none' ? 'no' : scaling} scaling`;
  if (!isBootstrapped(study)) return chainFacts(study, model, provisional);
  const replicates = counted(chains * drawsPerChain, 'bootstrap replicate');
  return { kind: 'facts', badges: [exactness(false)], text: `${model}, ${replicates}, seed ${seed}` };
}

function variationSection(study: Study): Section {
  const { variation = [], individuals = [], scaling } = study;
  const blocksOf = (only: string | null): Block[] => [
    ...figuresBlock(individualFigures(study, only)),
    { ...individualTable(individuals.filter(({ group }) => only === null || group === only)), folded: true },
  ];
  const details = (): Block[] =>
    individuals.length > MAX_INDIVIDUALS_IN_A_FIGURE
      ? forEachGroup(groupNames(study), blocksOf)
      : blocksOf(null);
  return {
    title: 'Variation between individuals',
    note: "Each pattern has its own parameters, spread about its group's. The sizes are one standard deviation, which all groups share; the contrasts allow for it.",
    blocks:
      variation.length === 0
        ? []
        : [
            ...sentencesBlock(
              'finding',
              variation.map((one) => describeVariation(one, scaling)),
            ),
            ...details(),
          ],
  };
}

function estimateSection(study: Study): Section {
  const groups = groupNames(study);
  const prefix = isBootstrapped(study) ? 'bootstrap' : 'posterior';
  const isRanked = groups.length > MAX_OVERLAID;
  const figures = isRanked
    ? rankingFigures(study, prefix)
    : densityFigures(study.densities, groups, study.scaling, prefix);
  const curves = isBootstrapped(study)
    ? 'The bootstrap distributions that the intervals come from.'
    : 'Where each parameter probably lies, given the data.';
  return {
    title: isBootstrapped(study) || isRanked ? 'Estimates' : 'Posterior densities',
    note: `${isRanked ? 'The groups in order, with 95 % intervals.' : curves}${study.variation ? " A group's value is that of its median individual." : ''}`,
    blocks: [...figuresBlock(figures), { ...estimateTable(study), folded: isRanked }],
  };
}

function profileSection({ profiles = [] }: Study): Section {
  const groups = profiles.map(({ group }) => group);
  return {
    title: 'Profile of the pseudolikelihood',
    note: 'At each radius R, the highest pseudolikelihood, and the β and γ that reach it.',
    blocks: forEachGroup(groups, (group) =>
      figuresBlock(profileFigures(profiles[groups.indexOf(group)], ownerOf(group, groups))),
    ),
  };
}

function chainSection(study: Study, { traces }: RunState): Section {
  const groups = groupNames(study);
  const tracesOf = (group: string | null): Block[] =>
    figuresBlock(
      traceFigures(
        traces.filter((trace) => trace.group === group),
        groups,
        study.scaling,
      ),
    );
  const shown =
    traces.length > 0
      ? [...forEachGroup(groups, tracesOf), ...(isComparison(study) ? tracesOf(null) : [])]
      : [];
  return {
    title: 'Diagnostics',
    note: `${CONVERGENCE_NOTE}${traces.length > 0 ? ' Traces are evenly thinned.' : ''} SHA-256 of all kept draws: ${study.drawsSha256}`,
    blocks: [{ ...diagnosticTable(study), folded: isComparison(study) }, ...shown],
  };
}
