import type { CountResult } from '../../analyses/index.ts';
import { COUNT_CAVEAT, countTable, describeCount, describeCounting } from '../../figures/wording/count.ts';
import { pageFigures, paragraphs, tableText, type View } from './view.ts';

export const countView: View<CountResult> = {
  text(result) {
    const table = countTable(result);
    return paragraphs(
      describeCount(result),
      [`${table.title} (${describeCounting(result)}):`, tableText(table)],
      COUNT_CAVEAT,
    );
  },
  tables: ({ pattern, estimate, observed, removed, radius, threshold, table }) => [
    {
      name: 'estimate',
      header: ['pattern', 'estimate', 'observed', 'removed', 'radius', 'threshold'],
      rows: [[pattern, estimate, observed, removed, radius, threshold]],
    },
    {
      name: 'counts',
      header: ['radius', 'count', 'rSquared', 'firstToReach'],
      rows: table.map((row) => [row.radius, row.count, row.rSquared, row.radius === radius]),
    },
  ],
  figures: async (result, _run, say) =>
    pageFigures((await import('../../figures/index.ts')).countPage(result), say),
};
