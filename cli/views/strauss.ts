import type { CompareResult, FitResult } from '../../analyses/index.ts';
import { estimatesOf, isBootstrapped, isComparison, studyOf, type Study } from '../../figures/study.ts';
import { multiplicity } from '../../figures/wording/caveats.ts';
import { checkVerdict } from '../../figures/wording/checks.ts';
import { curveFindings } from '../../figures/wording/pairs.ts';
import { diagnosticCells, individualTable, spreadCells } from '../../figures/wording/tables.ts';
import { describeVariation } from '../../figures/wording/variation.ts';
import { counted } from '../../figures/words.ts';
import { contrastText } from './contrasts.ts';
import { straussTables } from './strauss-tables.ts';
import { estimateText, pageFigures, paragraphs, tableText, type View } from './view.ts';

const MAX_ESTIMATES = 100;
const MAX_INDIVIDUALS = 40;

/** Shows both `fit` and `compare`. */
export const straussView: View<FitResult | CompareResult> = {
  text(result) {
    const study = studyOf(result);
    const { contrasts, scaling, variation = [], individuals, differenceBands = [], checks } = study;
    return paragraphs(
      [describeMethod(study), ...(isComparison(study) ? [describeModel(study)] : [])],
      estimatesText(study),
      individuals ? tableText(individualTable(individuals, estimateText), MAX_INDIVIDUALS) : '',
      variation.map((one) => describeVariation(one, scaling)),
      contrastText(contrasts, scaling, isBootstrapped(study)),
      [
        ...multiplicity(contrasts),
        ...curveFindings(differenceBands),
        ...(checks ? [checkVerdict(checks)] : []),
      ],
    );
  },
  tables: (result) => straussTables(studyOf(result)),
  figures: async (result, run, say) =>
    pageFigures((await import('../../figures/index.ts')).straussPage(studyOf(result), run), say),
};

export function describeChains(
  result: Pick<Study, 'exact' | 'converged' | 'chains' | 'drawsPerChain'>,
): string {
  const { exact, converged, chains, drawsPerChain } = result;
  return `${exact ? 'exact' : 'approximate'}, ${converged ? 'converged' : 'NOT converged'}, ${chains} × ${drawsPerChain} draws`;
}

function describeMethod(study: Study): string {
  const replicates = counted(study.chains * study.drawsPerChain, 'bootstrap replicate');
  return `Method ${study.method}: ${isBootstrapped(study) ? `approximate, ${replicates}` : describeChains(study)}.`;
}

function describeModel({ variation }: Study): string {
  return variation
    ? "Model hierarchical: each pattern has its own parameters, and a group's are its median individual's."
    : "Model pooled: a group's patterns share one set of parameters.";
}

function estimatesText(study: Study): string {
  const bootstrapped = isBootstrapped(study);
  const columns = bootstrapped
    ? ['estimate', 'se', '95 % bootstrap interval']
    : ['mean', 'sd', '95 % interval', 'R-hat', 'bulk ESS', 'tail ESS'];
  const [header, ...rows] = [
    ['group', 'parameter', ...columns],
    ...estimatesOf(study).map((row) => [
      row.group ?? '',
      row.parameter,
      ...spreadCells(row),
      ...(bootstrapped ? [] : diagnosticCells(row)),
    ]),
  ].map((row) => (isComparison(study) ? row : row.slice(1)));
  return tableText({ header, rows }, MAX_ESTIMATES);
}
