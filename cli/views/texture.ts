import type { TextureResult } from '../../analyses/index.ts';
import { describeAtoms, textureFindings, tileTable } from '../../figures/wording/texture.ts';
import { cellRows, rowsOf } from './curve-tables.ts';
import { ANGLE_COLUMNS, angleCells } from './orient.ts';
import { POSTERIOR_KEYS, posteriorCells } from './strauss-tables.ts';
import { describeChains } from './strauss.ts';
import { pageFigures, paragraphs, tableText, type Table, type View } from './view.ts';

const WARP = ['scaleX', 'scaleY', 'rotation', 'shear'] as const;
const MARK = ['x', 'y', ...WARP] as const;
const BOX = ['x0', 'x1', 'y0', 'y1'] as const;

export const textureView: View<TextureResult> = {
  text(result) {
    const { header, rows } = tileTable(result);
    const onOneLine = rows.map((cells) => cells.map((cell) => cell.replace(/\n(.*)/, ' ($1)')));
    return paragraphs(
      textureFindings(result),
      tableText({ header, rows: onOneLine }),
      `${describeAtoms(result)}: ${describeChains(result)}.`,
    );
  },
  tables: (result) => [
    {
      name: 'marks',
      header: MARK,
      rows: rowsOf(
        [],
        MARK.map((key) => result[key]),
      ),
    },
    mapCsv(result),
    tileCsv(result),
    ...planeCsvs(result),
  ],
  figures: async (result, run, say) =>
    pageFigures((await import('../../figures/index.ts')).texturePage(result, run), say),
};

function mapCsv({ maps }: TextureResult): Table {
  const cells = cellRows({ ...maps, values: maps.coverage });
  return {
    name: 'maps',
    header: ['x', 'y', 'coverage', ...WARP],
    rows: cells.map((cell, k) => [...cell, ...WARP.map((key) => maps[key][k])]),
  };
}

function tileCsv({ tiles }: TextureResult): Table {
  return {
    name: 'tiles',
    header: ['tile', ...BOX, 'parameter', ...POSTERIOR_KEYS],
    rows: tiles.flatMap((tile, index) =>
      (['count', 'size', 'residualSd'] as const).map((name) => [
        index + 1,
        ...BOX.map((side) => tile[side]),
        name,
        ...posteriorCells(tile[name]),
      ]),
    ),
  };
}

function planeCsvs({ orientation }: TextureResult): Table[] {
  if (!orientation) return [];
  return [
    {
      name: 'orientation',
      header: [...ANGLE_COLUMNS, 'misfit'],
      rows: [[...angleCells(orientation), orientation.misfit]],
    },
  ];
}
