import type { OrientResult } from '../../analyses/index.ts';
import { elementFigure, packingFigures } from '../image/elements.ts';
import { pictureFigures } from '../image/overlay.ts';
import { areaFigures, sensitivityFigures } from '../image/plane-evidence.ts';
import type { Outlines } from '../noise/map.ts';
import {
  figuresBlock,
  imageRow,
  pageOf,
  sentencesBlock,
  type FactsBlock,
  type Page,
  type RunState,
} from '../page.ts';
import { traceFigures } from '../traces.ts';
import {
  ANGLES_NOTE,
  describeAreas,
  describeView,
  planeFindings,
  planePosteriorTable,
  planeTable,
  ratioFindings,
  sensitivityTable,
} from '../wording/orientation.ts';
import { formatRoughly } from '../words.ts';
import { chainFacts, CONVERGENCE_NOTE, resultTitle } from './facts.ts';

export function orientPage(result: OrientResult, run: RunState, outlines: Outlines): Page {
  const { packing, parameters } = result;
  const outline = outlines(result.window);
  const sensitivity = figuresBlock(sensitivityFigures(result), 'large');
  return pageOf(
    [
      {
        title: resultTitle(run.provisional),
        blocks: [
          factsOf(result, run.provisional),
          ...sentencesBlock('finding', planeFindings(result)),
          planeTable(result),
        ],
      },
      {
        title: 'The surface',
        note: `${ANGLES_NOTE} If they are right, the disc seems to lie on the surface.`,
        blocks: imageRow([
          elementFigure(result, outline, run.images),
          ...pictureFigures(run.pictures, 'rectified', 'The window, seen face on'),
        ]),
      },
      { title: 'Areas', note: describeAreas(result), blocks: figuresBlock(areaFigures(result), 'map') },
      {
        title: 'Greedy packing',
        note:
          packing &&
          `Points are placed on the probability map, the likeliest first, and kept apart by a hard core that shrinks with distance. It is ${formatRoughly(packing.radius)} pixels where the scale is 1.`,
        blocks: figuresBlock(packingFigures(result, outline, run.images), 'map'),
      },
      {
        title: 'Sensitivity to the neighbourhood',
        note: 'The composite estimate counts the points that are highest in their neighbourhood. Trust it only where it holds steady as that size changes.',
        blocks: sensitivity.length > 0 ? [...sensitivity, { ...sensitivityTable(result), folded: true }] : [],
      },
      {
        title: 'Likelihood-ratio check',
        note: "The points' composite log-likelihood, over those of Poisson patterns simulated from the composite estimate. It is near 1 if the model holds.",
        blocks: sentencesBlock('finding', ratioFindings(result)),
      },
      {
        title: 'Posterior and diagnostics',
        note: `A Strauss model in perspective, with lengths in focal lengths. ${CONVERGENCE_NOTE} Traces are evenly thinned. Their slant is the model's own, about the middle of the window, and differs from the result's if that is off the optical axis.`,
        blocks: parameters
          ? [
              planePosteriorTable(parameters),
              ...figuresBlock(traceFigures(run.traces, [null], 'perspective')),
            ]
          : [],
      },
    ],
    result.warnings,
  );
}

function factsOf(result: OrientResult, provisional?: boolean): FactsBlock {
  const { method, exact = false, converged = false, chains, drawsPerChain = 0, seed = '' } = result;
  const text = `Method ${method}, ${describeView(result)}`;
  if (chains === undefined) return { kind: 'facts', badges: [], text };
  return chainFacts({ exact, converged, chains, drawsPerChain, seed }, text, provisional);
}
