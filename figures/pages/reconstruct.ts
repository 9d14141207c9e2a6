import type { Outlines } from '../noise/map.ts';
import {
  correctedKFigures,
  countDistributionFigure,
  neighbourFigures,
  posteriorBandFigures,
  voronoiFigures,
} from '../noise/posterior-curves.ts';
import { realnessMap, sampleFigure, surfaceFigures } from '../noise/posterior-maps.ts';
import {
  figureRow,
  figuresBlock,
  pageOf,
  sentencesBlock,
  type FactsBlock,
  type Page,
  type RunState,
  type Section,
} from '../page.ts';
import { describeCentres, noiseTable } from '../wording/noise.ts';
import {
  describeTruthPrior,
  posteriorTable,
  PROCESS_NAMES,
  reconstructionFindings,
  type Reconstructed,
} from '../wording/reconstruction.ts';
import { counted, formatPercent, formatRoughly } from '../words.ts';
import { chainFacts, exactness, resultTitle } from './facts.ts';
import { traceSection } from './traces.ts';

const MOST_SAMPLES = 12;

export function reconstructPage(
  result: Reconstructed,
  { traces, provisional, yDown }: RunState,
  outlines: Outlines,
): Page {
  const { patterns, correctedK } = result;
  const outline = outlines(result.window);
  const corrected = correctedK
    ? ` The correction of K needs no prior: it allows for ${formatPercent(correctedK.ghostShare)} of the points being ghosts, and for a displacement of SD ${formatRoughly(correctedK.sd)}.`
    : '';
  const firstFew =
    patterns.length > MOST_SAMPLES
      ? ` The first ${MOST_SAMPLES} of ${counted(patterns.length, 'draw')} are shown.`
      : '';
  return pageOf(
    [
      {
        title: resultTitle(provisional),
        blocks: [
          factsOf(result, provisional),
          ...sentencesBlock('finding', reconstructionFindings(result)),
          posteriorTable(result),
        ],
      },
      { title: 'How many points there are', blocks: figureRow([countDistributionFigure(result)]) },
      {
        title: 'Which points are real',
        note: 'Where true points keep apart, one of two close observed points is probably a ghost. The curves join bins of equally many points.',
        blocks: figureRow([realnessMap(result, outline, yDown), ...neighbourFigures(result)]),
      },
      {
        title: 'Where the true points lie',
        note: 'The posterior intensity, lightly smoothed, in two parts that add up to the whole. Each has its own colour scale.',
        blocks: figureRow(surfaceFigures(result, yDown)),
      },
      {
        title: 'Credibility bands',
        note:
          "Where the true pattern's own curve lies, beside that of the observed points. A pointwise band holds the value at " +
          'one distance; a simultaneous band holds the whole curve.',
        blocks: figuresBlock(posteriorBandFigures(result)),
      },
      {
        title: 'Room and spacing',
        note: `A point's Voronoi cell is the ground that is nearer to it than to any other.${corrected}`,
        blocks: figureRow([...voronoiFigures(result), ...correctedKFigures(result)]),
      },
      {
        title: 'Possible true patterns',
        note: `Draws from the posterior: each is as plausible as the next.${firstFew}`,
        blocks: figuresBlock(
          patterns.slice(0, MOST_SAMPLES).map((pattern, k) => sampleFigure(pattern, k, outline, yDown)),
          'large',
        ),
      },
      assumptionSection(result),
      traceSection(traces),
    ],
    result.warnings,
  );
}

function factsOf(result: Reconstructed, provisional?: boolean): FactsBlock {
  const { pattern, prior, method, exact, drawsPerChain, seed } = result;
  const model = `${pattern}: ${PROCESS_NAMES[prior.process]} prior`;
  if (method === 'chain') return chainFacts(result, model, provisional);
  const text = `${model}, closed form, with bands from ${counted(drawsPerChain, 'independent draw')}, seed ${seed}`;
  return { kind: 'facts', badges: [exactness(exact)], text };
}

function assumptionSection(result: Reconstructed): Section {
  const { noise, noisePosteriors, boundary } = result;
  const errors =
    noisePosteriors.length > 0
      ? "The errors' estimates, about which they were sampled"
      : 'The errors, taken as known';
  const edge = `Points ${boundary === 'none' ? 'are never' : 'may be'} displaced out of the window (boundary ${boundary}).`;
  return {
    title: 'Prior and errors',
    note: describeTruthPrior(result),
    blocks: [
      noiseTable(errors, noise),
      ...sentencesBlock('caveat', [...describeCentres(noise.trends), edge]),
    ],
  };
}
