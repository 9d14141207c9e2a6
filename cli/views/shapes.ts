import { outlineOf, type ShapesResult } from '../../analyses/index.ts';
import {
  annealingTable,
  describeAnnealing,
  shapeFindings,
  shapeSettings,
} from '../../figures/wording/shapes.ts';
import { pageFigures, paragraphs, recordTable, tableText, type Table, type View } from './view.ts';

const CELL = ['count', 'size', 'angle', 'coherence'] as const;

export const shapesView: View<ShapesResult> = {
  text: (result) =>
    paragraphs(shapeFindings(result), tableText(shapeSettings(result)), [
      `${describeAnnealing(result)}:`,
      tableText(annealingTable(result)),
    ]),
  tables: (result) => [
    recordTable(
      'shapes',
      ['kind', 'x', 'y', 'radius', 'length', 'width', 'angle', 'energy', 'cut'],
      result.shapes,
    ),
    mapCsv(result),
    recordTable(
      'annealings',
      ['chain', 'count', 'networkLength', 'energy'],
      result.annealings.map((annealing, index) => ({ chain: index + 1, ...annealing })),
    ),
  ],
  figures: async (result, run, say) =>
    pageFigures((await import('../../figures/index.ts')).shapesPage(result, run, outlineOf), say),
};

function mapCsv({ maps }: ShapesResult): Table {
  const centres = maps.y.flatMap((y) => maps.x.map((x) => [x, y]));
  return {
    name: 'maps',
    header: ['x', 'y', ...CELL],
    rows: centres.map((centre, cell) => [...centre, ...CELL.map((key) => maps[key][cell])]),
  };
}
