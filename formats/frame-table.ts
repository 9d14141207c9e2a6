import { listSome } from '../core/dataset.ts';
import { InputError } from '../core/errors.ts';
import { judgeYAxis } from './coordinates/image-tools.ts';
import { findLayout, nameColumn, type Layout } from './coordinates/layout.ts';
import { readCoordinates, type CoordinateTable } from './coordinates/table.ts';
import { labelKey } from './labels/column.ts';
import { RowFilter } from './labels/row-filter.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { decodeText } from './text/decode.ts';
import { warnOfRows } from './text/list-rows.ts';
import { readNumber } from './text/numbers.ts';
import type { Row } from './text/rows.ts';

/** From the likeliest down, without units, spaces and punctuation. */
const FRAME_NAMES = [
  /^frames?(id|no|nr|num|number|index|idx)?$/,
  /^(slice|survey|year|t|time|timepoint|positiont)$/,
];
const NAME_IT = 'choose it with --frame-column';

export interface FrameOptions extends ReadOptions {
  /** By name, or by position from 1. */
  readonly frameColumn?: string;
}

export interface FrameTable extends CoordinateTable {
  /** Each point's frame, and then that of each row with no point, which stands for a frame in which nothing was seen. */
  readonly frames: readonly number[];
  readonly yDown: boolean;
}

export function readFrameTable(
  file: SourceFile,
  { columns, boxColumns, decimal, encoding, frameColumn, where, coordinates }: FrameOptions,
): FrameTable {
  const { text } = decodeText(file.bytes, encoding);
  const layout = findLayout(text, columns, boxColumns);
  if (!layout) throw new InputError('the file is empty');
  const column = findFrameColumn(layout, frameColumn);
  const [withPoints, without]: Pick<Row, 'line' | 'cells'>[][] = [[], []];
  const keep =
    (rows: typeof without) =>
    ({ line, cells }: Row): void =>
      void rows.push({ line, cells: [cells[column] ?? ''] });
  const filter = new RowFilter(layout.names, where);
  const table = readCoordinates(text, layout, file.decimal ?? decimal, {
    keeps: where && (({ cells }) => filter.keeps(cells)),
    onRejected(row) {
      // A frame whose points are all filtered away was still observed.
      if (row.cells[column]) keep(without)(row);
    },
    onPoint: keep(withPoints),
    onBlank: keep(without),
  });

  const [skipped, empty] = [true, false].map((isBlank) =>
    without.filter(({ cells }) => (cells[0] === '') === isBlank),
  );
  const frames = [...withPoints, ...empty].map(({ line, cells: [cell] }) => {
    // Whole coordinates show no decimal mark, so a time may have the other one.
    const marks = [table.mark, '.', ','] as const;
    const value = marks.map((mark) => readNumber(cell, mark)).find(Number.isFinite);
    if (value !== undefined) return value;
    const fault =
      cell === '' ? 'the cell is empty, but a point needs a frame' : `"${cell.slice(0, 40)}" is not a number`;
    throw new InputError(`row ${line}, ${nameColumn(layout.names, column)}: ${fault}`);
  });
  if (frames.length === 0) throw new InputError('there are no frames: the table has no rows');
  const blanks = warnOfRows(
    'rows with no frame, x or y were skipped',
    skipped.map(({ line }) => line),
  );
  const axis = judgeYAxis(layout, coordinates);
  return {
    ...table,
    frames,
    yDown: axis.yDown,
    warnings: [...table.warnings, ...axis.warnings, ...blanks, ...filter.warnings()],
  };
}

function findFrameColumn({ names, x, y }: Layout, wanted: string | undefined): number {
  const others = [...names.keys()].filter((column) => column !== x && column !== y);
  if (wanted !== undefined && /^\s*\d+\s*$/.test(wanted)) {
    if (others.includes(Number(wanted) - 1)) return Number(wanted) - 1;
    throw new InputError(
      `--frame-column ${wanted} must lie between 1 and ${names.length}, and not be x or y`,
    );
  }
  const tests = wanted === undefined ? FRAME_NAMES : [{ test: (key: string) => key === labelKey(wanted) }];
  const found = tests
    .map((name) => others.filter((column) => name.test(labelKey(names[column]))))
    .find(({ length }) => length > 0);
  if (found?.length === 1) return found[0];
  const listed = (columns: readonly number[]): string =>
    listSome(columns, (column) => nameColumn(names, column));
  if (found) throw new InputError(`the frame could be in ${listed(found)}; ${NAME_IT}`);
  const rest =
    others.length > 0 ? `; beside x and y it has ${listed(others)}, so if one is the frame, ${NAME_IT}` : '';
  throw new InputError(`the table has no column "${wanted ?? 'frame'}"${rest}`);
}
