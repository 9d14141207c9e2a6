import { outlineOf, type OrientResult, type PlaneEstimate } from '../../analyses/index.ts';
import { describeView, planeFindings, planeTable, ratioFindings } from '../../figures/wording/orientation.ts';
import { rowsOf } from './curve-tables.ts';
import { POSTERIOR_KEYS, posteriorCells } from './strauss-tables.ts';
import { describeChains } from './strauss.ts';
import { pageFigures, paragraphs, recordTable, tableText, type Cell, type Table, type View } from './view.ts';

export const ANGLE_COLUMNS = ['slant', 'slantLower', 'slantUpper', 'tilt', 'tiltLower', 'tiltUpper'];
const AREA_COLUMNS = ['x', 'y', 'area', 'recession', 'planeArea', 'used'] as const;

export function angleCells(plane: Omit<PlaneEstimate, 'method' | 'count'>): Cell[] {
  const { slant, slantInterval, tilt, tiltInterval } = plane;
  return [slant, ...(slantInterval ?? [null, null]), tilt, ...(tiltInterval ?? [null, null])];
}

export const orientView: View<OrientResult> = {
  text: (result) =>
    paragraphs(planeFindings(result), tableText(planeTable(result)), [
      describeMethod(result),
      ...ratioFindings(result),
    ]),
  tables({ estimates, points, areas, sensitivity, packing, parameters }) {
    const tables: Table[] = [
      {
        name: 'estimates',
        header: ['method', ...ANGLE_COLUMNS, 'count'],
        rows: estimates.map((estimate) => [estimate.method, ...angleCells(estimate), estimate.count]),
      },
      { name: 'elements', header: ['x', 'y'], rows: rowsOf([], [points.x, points.y]) },
      {
        name: 'areas',
        header: AREA_COLUMNS,
        rows: areas
          ? rowsOf(
              [],
              AREA_COLUMNS.map((key) => areas[key]),
            )
          : [],
      },
      recordTable('sensitivity', ['neighbourhood', 'count', 'slant', 'tilt'], sensitivity),
      { name: 'packing', header: ['x', 'y'], rows: packing ? rowsOf([], [packing.x, packing.y]) : [] },
      {
        name: 'posteriors',
        header: ['parameter', ...POSTERIOR_KEYS],
        rows: parameters
          ? Object.entries(parameters).map(([name, one]) => [name, ...posteriorCells(one)])
          : [],
      },
    ];
    return tables.filter(({ rows }) => rows.length > 0);
  },
  figures: async (result, run, say) =>
    pageFigures((await import('../../figures/index.ts')).orientPage(result, run, outlineOf), say),
};

function describeMethod(result: OrientResult): string {
  const { method, exact = false, converged = false, chains, drawsPerChain = 0 } = result;
  const sampled =
    chains === undefined ? '' : `: ${describeChains({ exact, converged, chains, drawsPerChain })}`;
  return `Method ${method}${sampled}; ${describeView(result)}.`;
}
