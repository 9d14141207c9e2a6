import type { ReconstructResult } from '../../analyses/index.ts';
import { BAND_COLUMNS, cellRows, curvesOf, rowsOf } from './curve-tables.ts';
import { POSTERIOR_KEYS, posteriorCells } from './strauss-tables.ts';
import { recordTable, rowNumber, type Cell, type Table } from './view.ts';

/** Those with no rows are left out. */
export function reconstructionTables(result: ReconstructResult): Table[] {
  const { parameters, noisePosteriors, countDistribution, bands, voronoi, correctedK, intensity, patterns } =
    result;
  const tables: Table[] = [
    {
      name: 'posteriors',
      header: ['parameter', ...POSTERIOR_KEYS],
      rows: [
        ...Object.entries(parameters).map(([name, posterior]) => [name, ...posteriorCells(posterior)]),
        ...noisePosteriors.map(({ parameter, posterior }) => [parameter, ...posteriorCells(posterior)]),
      ],
    },
    {
      name: 'count-distribution',
      header: ['count', 'probability'],
      rows: rowsOf([], [countDistribution.count, countDistribution.probability]),
    },
    pointCsv(result),
    recordTable(
      'probability-by-neighbour',
      ['distance', 'points', 'probability', 'givenReal', 'givenGhost'],
      result.byNeighbour,
    ),
    {
      name: 'intensity',
      header: ['surface', 'x', 'y', 'intensity'],
      rows: Object.entries(intensity).flatMap(([name, surface]) =>
        cellRows(surface).map((row) => [name, ...row]),
      ),
    },
    {
      name: 'bands',
      header: ['function', ...BAND_COLUMNS, 'prior'],
      rows: bands.flatMap((band) => rowsOf([band.function], [...curvesOf(band), band.prior])),
    },
    {
      name: 'voronoi-areas',
      header: ['area', ...BAND_COLUMNS.slice(1)],
      rows: voronoi ? rowsOf([], curvesOf({ ...voronoi, r: voronoi.area })) : [],
    },
    {
      name: 'corrected-K',
      header: ['r', 'observed', 'corrected'],
      rows: correctedK ? rowsOf([], [correctedK.r, correctedK.observed, correctedK.corrected]) : [],
    },
    {
      name: 'posterior-patterns',
      header: ['pattern', 'x', 'y', 'seenAs'],
      rows: patterns.flatMap(({ x, y, seenAs }, k) => rowsOf([k + 1], [x, y, seenAs.map(rowNumber)])),
    },
    assumptionCsv(result),
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

function pointCsv({ observed, matchProbability, neighbourDistance, voronoi }: ReconstructResult): Table {
  return {
    name: 'point-probabilities',
    header: ['row', 'x', 'y', 'probability', 'neighbourDistance', 'rawCellArea', 'meanCellArea'],
    rows: observed.x.map((x, j) => [
      j + 1,
      x,
      observed.y[j],
      matchProbability[j],
      neighbourDistance[j],
      voronoi?.rawAreas[j] ?? null,
      voronoi?.meanAreas[j] ?? null,
    ]),
  };
}

function assumptionCsv({ prior, noise: { trends, ...values }, boundary }: ReconstructResult): Table {
  const parts: (readonly [string, Readonly<Record<string, Cell>>])[] = [
    ['prior', prior],
    ['noise', { ...values, boundary }],
    ...trends.map((trend, t) => [`trend${t + 1}`, trend] as const),
  ];
  return {
    name: 'assumptions',
    header: ['part', 'name', 'value'],
    rows: parts.flatMap(([part, fields]) => Object.entries(fields).map((entry) => [part, ...entry])),
  };
}
