import { displacementFigure, growingCirclesFigure } from '../noise/calibration.ts';
import type { Outlines } from '../noise/map.ts';
import { matchingFigure } from '../noise/matching-map.ts';
import {
  figureRow,
  figuresBlock,
  forEachPlot,
  pageOf,
  sentencesBlock,
  type Block,
  type FactsBlock,
  type Page,
  type RunState,
} from '../page.ts';
import { noiseEstimateTable, plotTable, termTable, testTables } from '../wording/calibration-tables.ts';
import {
  calibrationFindings,
  describeFit,
  describeGhostSpacing,
  describePairs,
  describeSummation,
  isDoubtful,
  SURE,
  type Calibrated,
} from '../wording/calibration.ts';
import { describeCentres } from '../wording/noise.ts';
import { shortened } from '../words.ts';
import { chainFacts, exactness, MAX_UNFOLDED_PLOTS, resultTitle } from './facts.ts';
import { traceSection } from './traces.ts';

/** A pair outside the best matching is marked from this probability. */
const LEAST_RIVAL = 0.1;

export function calibratePage(
  result: Calibrated,
  { traces, provisional, yDown }: RunState,
  outlines: Outlines,
): Page {
  const { plots, pairs, otherPairs, trends, warnings } = result;
  const mapOf = (plot: number): Block[] => {
    const { trueName, observedName, window } = plots[plot];
    const [own, others] = [pairs, otherPairs].map((all) => all.filter((pair) => pair.plot === plot));
    const doubtful = [
      ...own.filter(isDoubtful),
      ...others.filter(({ probability }) => probability >= LEAST_RIVAL),
    ];
    const title = `${shortened(trueName, 26)} and ${shortened(observedName, 26)}`;
    const matching = { ...plots[plot], pairs: own, doubtful };
    return figuresBlock([matchingFigure(`map-${plot + 1}`, title, matching, outlines(window), yDown)], 'map');
  };
  return pageOf(
    [
      {
        title: resultTitle(provisional),
        blocks: [factsOf(result, provisional), ...sentencesBlock('finding', calibrationFindings(result))],
      },
      {
        title: 'Estimates',
        note: "A ghost is an observed point with no true one behind it. Lengths and areas are in the data's unit.",
        blocks: [
          noiseEstimateTable(result),
          ...sentencesBlock('caveat', [...describeCentres(trends), ...describeGhostSpacing(result)]),
        ],
      },
      {
        title: 'Simpler models',
        note: 'A small p-value says that the simpler model fits clearly worse.',
        blocks: testTables(result),
      },
      {
        title: 'Pairs',
        note: `${describePairs(result)} The map shades the pairs below ${SURE}, and any rival pair of ${LEAST_RIVAL} or more.`,
        blocks: [
          ...forEachPlot(
            plots.map(({ trueName }) => trueName),
            mapOf,
          ),
          { ...plotTable(result), folded: plots.length > MAX_UNFOLDED_PLOTS },
        ],
      },
      {
        title: 'Displacements',
        note: 'From each true point to where it was seen, in the most probable matching. About 95 % should lie in the ellipse.',
        blocks: pairs.length > 0 ? figureRow([displacementFigure(result)]) : [],
      },
      {
        title: 'Likelihood',
        note:
          'The likelihood has a term for each way to match the points. The search starts by growing circles from the ' +
          'true points, and pairing them in the order that they meet observed ones.',
        blocks: [
          ...sentencesBlock('caveat', describeSummation(result)),
          termTable(result),
          ...figureRow([growingCirclesFigure(result)]),
        ],
      },
      traceSection(traces),
    ],
    warnings,
  );
}

function factsOf(result: Calibrated, provisional?: boolean): FactsBlock {
  const { method, exact, converged = false, chains = 0, drawsPerChain = 0, seed = '' } = result;
  return method === 'chain'
    ? chainFacts({ exact, converged, chains, drawsPerChain, seed }, describeFit(result), provisional)
    : { kind: 'facts', badges: [exactness(exact)], text: describeFit(result) };
}
