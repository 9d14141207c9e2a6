import type { CheckResult } from '../../analyses/index.ts';
import { checkTable, checkVerdict, describeCheckedData } from '../../figures/wording/checks.ts';
import { counted } from '../../figures/words.ts';
import { checkCsvs, radialCsv } from './curve-tables.ts';
import { pageFigures, paragraphs, tableText, type View } from './view.ts';

export const checkView: View<CheckResult> = {
  text(result) {
    const { checks, exact } = result;
    return paragraphs(
      `p-values from ${counted(checks[0].simulations, 'simulated dataset')} (${exact ? 'exact' : 'approximate'}):`,
      tableText(checkTable(checks)),
      [checkVerdict(checks), describeCheckedData(result)],
    );
  },
  tables: ({ checks, radialBands }) => [...checkCsvs(checks), radialCsv(radialBands)],
  figures: async (result, _run, say) =>
    pageFigures((await import('../../figures/index.ts')).checkPage(result), say),
};
