import type { CountResult } from '../../analyses/index.ts';
import { countFigures } from '../noise/count.ts';
import { figureRow, pageOf, sentencesBlock, type Page } from '../page.ts';
import { COUNT_CAVEAT, countTable, describeCount, describeCounting } from '../wording/count.ts';
import { exactness } from './facts.ts';

export function countPage(result: CountResult): Page {
  return pageOf(
    [
      {
        title: 'Result',
        blocks: [
          {
            kind: 'facts',
            badges: [exactness(false)],
            text: `${result.pattern}: ${describeCounting(result)}`,
          },
          ...sentencesBlock('finding', [describeCount(result)]),
          ...sentencesBlock('caveat', [COUNT_CAVEAT]),
        ],
      },
      {
        title: 'Neighbours by radius',
        note:
          'Real points keep apart and false ones do not, so the closest neighbours are taken to be false: as many as are ' +
          'counted at the first radius from which the counts grow evenly. The last radii have too few after them for an R².',
        blocks: [...figureRow(countFigures(result)), countTable(result)],
      },
    ],
    result.warnings,
  );
}
