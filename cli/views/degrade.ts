import { OBSERVED_GROUP, outlineOf, TRUE_GROUP, type DegradeResult } from '../../analyses/index.ts';
import { describeDegradation, FATES, fatesOf, fateTable } from '../../figures/wording/degradation.ts';
import { fileNames } from './file-names.ts';
import { pageFigures, paragraphs, rowNumber, tableText, type View } from './view.ts';

export const degradeView: View<DegradeResult> = {
  studyTable: 'study.csv',
  text: (result) =>
    paragraphs(
      describeDegradation(result),
      tableText(fateTable(result)),
      'These points are simulated. --out writes them, with a study.csv that calibrate takes.',
    ),
  tables({ patterns }) {
    const names = patterns.map(({ name }) => name);
    const [originals, degraded] = [fileNames(names, 'original'), fileNames(names, 'degraded')];
    return [
      {
        name: 'study',
        header: ['points', 'group', 'window'],
        rows: patterns.flatMap(({ window }, k) => [
          [`${originals[k]}.csv`, TRUE_GROUP, window],
          [`${degraded[k]}.csv`, OBSERVED_GROUP, window],
        ]),
      },
      {
        name: 'counts',
        header: ['pattern', ...FATES],
        rows: patterns.map((one) => [one.name, ...fatesOf(one)]),
      },
      ...patterns.flatMap(({ x, y, source, truth }, k) => [
        { name: originals[k], header: ['x', 'y'], rows: truth.x.map((_, i) => [truth.x[i], truth.y[i]]) },
        {
          name: degraded[k],
          header: ['x', 'y', 'source'],
          rows: x.map((_, j) => [x[j], y[j], rowNumber(source[j])]),
        },
      ]),
    ];
  },
  figures: async (result, run, say) =>
    pageFigures((await import('../../figures/index.ts')).degradePage(result, outlineOf, run.yDown), say),
};
