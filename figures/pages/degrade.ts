import type { DegradeResult } from '../../analyses/index.ts';
import type { Outlines } from '../noise/map.ts';
import { matchingFigure } from '../noise/matching-map.ts';
import { figuresBlock, forEachPlot, pageOf, sentencesBlock, type Block, type Page } from '../page.ts';
import { describeDegradation, fateTable } from '../wording/degradation.ts';
import { describeCentres, noiseTable } from '../wording/noise.ts';
import { counted, shortened } from '../words.ts';
import { MAX_UNFOLDED_PLOTS } from './facts.ts';

export function degradePage(result: DegradeResult, outlines: Outlines, yDown?: boolean): Page {
  const { patterns, noise, seed, warnings } = result;
  const mapOf = (plot: number): Block[] => {
    const { name, window, source, truth } = patterns[plot];
    const pairs = source.flatMap((place, observed) => (place === null ? [] : [{ truth: place, observed }]));
    const title = `${shortened(name, 36)}, with simulated errors`;
    const matching = { truth, observed: patterns[plot], pairs };
    return figuresBlock([matchingFigure(`map-${plot + 1}`, title, matching, outlines(window), yDown)], 'map');
  };
  return pageOf(
    [
      {
        title: 'Result',
        blocks: [
          {
            kind: 'facts',
            badges: [{ label: 'simulated', tone: 'caution' }],
            text: `${counted(patterns.length, 'pattern')}, seed ${seed}`,
          },
          ...sentencesBlock('finding', [describeDegradation(result)]),
          { ...fateTable(result), folded: patterns.length > MAX_UNFOLDED_PLOTS },
        ],
      },
      {
        title: 'True and observed points',
        note: 'A missed point was either thinned (not detected) or censored (displaced out of the window).',
        blocks: forEachPlot(
          patterns.map(({ name }) => name),
          mapOf,
        ),
      },
      {
        title: 'Errors',
        blocks: [
          noiseTable('The errors that were simulated', noise),
          ...sentencesBlock('caveat', describeCentres(noise.trends)),
        ],
      },
    ],
    warnings,
  );
}
