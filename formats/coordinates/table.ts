import { InputError } from '../../core/errors.ts';
import type { Points } from '../../core/geometry/points.ts';
import { readNumber, type DecimalMark } from '../text/numbers.ts';
import { centresOf } from './boxes.ts';
import { gatherCells, type Cells, type RowHandlers } from './cells.ts';
import { chooseDecimalMark } from './decimal-mark.ts';
import { nameColumn, type Layout } from './layout.ts';

export interface CoordinateTable extends Points, Omit<Cells, 'cells' | 'notes'> {
  readonly mark: DecimalMark;
  readonly warnings: readonly string[];
}

/** Reads the coordinates below the header. */
export function readCoordinates(
  text: string,
  layout: Layout,
  decimal?: DecimalMark,
  handlers: RowHandlers = {},
): CoordinateTable {
  const { sample, names, box } = layout;
  const columns = box ? [layout.x, layout.y, box.x, box.y] : [layout.x, layout.y];
  const { cells, notes, ...rows } = gatherCells(text, layout, columns, handlers);

  const nameCell = (i: number): string =>
    `row ${rows.lines[Math.floor(i / columns.length)]}, ${nameColumn(names, columns[i % columns.length])}: "${cells[i]}"`;
  const { mark, warnings } = decimal
    ? { mark: decimal, warnings: [] }
    : chooseDecimalMark(cells, sample, nameCell);
  const [x, y, endX, endY] = columns.map((_, axis) =>
    new Float64Array(rows.lines.length).map((_zero, point) => {
      const index = columns.length * point + axis;
      const value = readNumber(cells[index], mark);
      if (!Number.isNaN(value)) return value;
      throw new InputError(`${nameCell(index)} is not a number with --decimal ${mark}`);
    }),
  );
  const centres = box && centresOf({ x, y }, { x: endX, y: endY }, box.isSize);
  if (centres) {
    const named = columns.map((column) => names[column] || `column ${column + 1}`).join(', ');
    notes.push(
      `each point is the centre of a box, given by ${centres.isSize ? 'a corner and a size' : 'two corners'}: ${named}`,
    );
  }
  return {
    ...rows,
    x: centres?.x ?? x,
    y: centres?.y ?? y,
    mark,
    warnings: [...layout.warnings, ...warnings, ...notes],
  };
}
