import { outlineOf, type ReconstructResult } from '../../analyses/index.ts';
import {
  describeTruthPrior,
  posteriorTable,
  reconstructionFindings,
} from '../../figures/wording/reconstruction.ts';
import { reconstructionTables } from './reconstruct-tables.ts';
import { describeChains } from './strauss.ts';
import { pageFigures, paragraphs, tableText, type View } from './view.ts';

export const reconstructView: View<ReconstructResult> = {
  text: (result) =>
    paragraphs(reconstructionFindings(result), tableText(posteriorTable(result)), [
      `Method ${result.method}: ${result.method === 'chain' ? describeChains(result) : 'exact'}.`,
      describeTruthPrior(result),
    ]),
  tables: reconstructionTables,
  figures: async (result, run, say) =>
    pageFigures((await import('../../figures/index.ts')).reconstructPage(result, run, outlineOf), say),
};
