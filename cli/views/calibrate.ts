import { outlineOf, type CalibrateResult } from '../../analyses/index.ts';
import {
  namedEstimates,
  noiseEstimateTable,
  statusOf,
  termTable,
  testTables,
} from '../../figures/wording/calibration-tables.ts';
import {
  calibrationFindings,
  describeFit,
  describeGhostSpacing,
  describePairs,
  describeSummation,
} from '../../figures/wording/calibration.ts';
import { describeCentres } from '../../figures/wording/noise.ts';
import { describeChains } from './strauss.ts';
import { pageFigures, paragraphs, recordTable, tableText, type Table, type View } from './view.ts';

const MOST_TERMS = 8;

export const calibrateView: View<CalibrateResult> = {
  text(result) {
    const { method, exact, converged = false, chains = 0, drawsPerChain = 0, trends } = result;
    const quality =
      method === 'chain'
        ? describeChains({ exact, converged, chains, drawsPerChain })
        : exact
          ? 'exact'
          : 'approximate';
    return paragraphs(
      calibrationFindings(result),
      `By ${describeFit(result)}: ${quality}.`,
      [tableText(noiseEstimateTable(result)), ...describeCentres(trends), ...describeGhostSpacing(result)],
      ...testTables(result).map((table) => tableText(table)),
      tableText(termTable(result), MOST_TERMS),
      [describePairs(result), ...describeSummation(result)],
    );
  },
  tables: (result) => [
    parameterCsv(result),
    pairCsv(result),
    recordTable(
      'terms',
      ['term', 'ratio', 'probability', 'pairs', 'changed'],
      result.terms.map((term, k) => ({ term: k + 1, ...term })),
    ),
    recordTable('tests', ['hypothesis', 'statistic', 'degrees', 'pValue'], result.tests),
    {
      name: 'growing-circles',
      header: ['pairs', 'logTerm'],
      rows: result.start.pairs.map((pairs, k) => [pairs, result.start.logTerm[k]]),
    },
  ],
  figures: async (result, run, say) =>
    pageFigures((await import('../../figures/index.ts')).calibratePage(result, run, outlineOf), say),
};

function parameterCsv(result: CalibrateResult): Table {
  const diagnostics = result.method === 'chain' ? (['rhat', 'essBulk', 'essTail', 'mcse'] as const) : [];
  return {
    name: 'parameters',
    header: ['parameter', 'estimate', 'se', 'lower', 'upper', 'status', ...diagnostics, 'meaning'],
    rows: namedEstimates(result).map((one) => [
      one.name,
      one.estimate,
      one.se,
      one.lower,
      one.upper,
      statusOf(one),
      ...diagnostics.map((key) => one.posterior?.[key] ?? null),
      one.title,
    ]),
  };
}

/** The most probable matching, then its rivals. */
function pairCsv({ plots, pairs, otherPairs }: CalibrateResult): Table {
  return {
    name: 'pairs',
    header: [
      'plot',
      'trueRow',
      'observedRow',
      'trueX',
      'trueY',
      'observedX',
      'observedY',
      'dx',
      'dy',
      'probability',
      'inBestMatching',
    ],
    rows: [...pairs, ...otherPairs].map(({ plot, truth: i, observed: j, dx, dy, probability }, k) => {
      const { truth, observed } = plots[plot];
      return [
        plot + 1,
        i + 1,
        j + 1,
        truth.x[i],
        truth.y[i],
        observed.x[j],
        observed.y[j],
        dx,
        dy,
        probability,
        k < pairs.length,
      ];
    }),
  };
}
