import type { TwoStageResult } from '../../analyses/index.ts';
import { describeSplit, stageTable } from '../../figures/wording/stages.ts';
import { contrastCsv, contrastText } from './contrasts.ts';
import { POSTERIOR_KEYS, posteriorCells } from './strauss-tables.ts';
import { describeChains } from './strauss.ts';
import { estimateText, pageFigures, paragraphs, tableText, type View } from './view.ts';

export const twoStageView: View<TwoStageResult> = {
  text: (result) =>
    paragraphs(
      `Two stages beside the joint fit: ${describeChains(result)}.`,
      result.groups.map(describeSplit),
      tableText(stageTable(result, estimateText)),
      result.contrasts.length > 0 ? 'Contrasts between the second stages:' : '',
      contrastText(result.contrasts, 'step'),
    ),
  tables: ({ groups, contrasts }) => [
    {
      name: 'stages',
      header: ['group', 'stage', 'parameter', ...POSTERIOR_KEYS],
      rows: groups.flatMap(({ name, core, stages }) =>
        [{ stage: 'core', parameters: core }, ...stages].flatMap(({ stage, parameters }) =>
          Object.entries(parameters).map(([parameter, posterior]) => [
            name,
            stage,
            parameter,
            ...posteriorCells(posterior),
          ]),
        ),
      ),
    },
    {
      name: 'groups',
      header: ['group', 'eta1', 'innerPoints', 'outerPoints'],
      rows: groups.map(({ name, eta1, innerPoints, outerPoints }) => [name, eta1, innerPoints, outerPoints]),
    },
    ...(contrasts.length > 0 ? [contrastCsv(contrasts)] : []),
  ],
  figures: async (result, run, say) =>
    pageFigures((await import('../../figures/index.ts')).twoStagePage(result, run), say),
};
