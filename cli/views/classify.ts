import type { ClassifyResult } from '../../analyses/index.ts';
import { classifyFindings, confusionTables, probabilityTable } from '../../figures/wording/classification.ts';
import { pageFigures, paragraphs, tableText, type Table, type View } from './view.ts';

export const classifyView: View<ClassifyResult> = {
  text: (result) =>
    paragraphs(
      tableText(probabilityTable(result)),
      classifyFindings(result),
      ...confusionTables(result).map((table) => tableText(table)),
      result.approximation,
    ),
  tables({ patterns, groups, accuracy }) {
    const probabilities: Table = {
      name: 'probabilities',
      header: ['pattern', 'trueGroup', 'points', 'best', 'group', 'probability', 'logEvidence', 'mcse'],
      rows: patterns.flatMap(({ name, group, points, best, probabilities: each }) =>
        each.map((one) => [name, group, points, best, one.group, one.probability, one.logEvidence, one.mcse]),
      ),
    };
    if (!accuracy) return [probabilities];
    const rows = accuracy.confusion.flatMap(({ group, counts }) =>
      counts.map((count, i) => [group, groups[i], count]),
    );
    return [probabilities, { name: 'confusion', header: ['trueGroup', 'best', 'count'], rows }];
  },
  figures: async (result, _run, say) =>
    pageFigures((await import('../../figures/index.ts')).classifyPage(result), say),
};
