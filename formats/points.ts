import { checkPoints } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { boundingBox } from '../core/geometry/bounding-box.ts';
import { toPoints, type Points } from '../core/geometry/points.ts';
import type { Window } from '../core/geometry/window.ts';
import { findLayout } from './coordinates/layout.ts';
import { listRows, readCoordinates, type CoordinateTable } from './coordinates/table.ts';
import { geometryText } from './outline.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { decodeText } from './text/decode.ts';

export interface PointFile extends Points {
  readonly fileName: string;
  /** Undefined only for a file with no points that was given no window. */
  readonly window: Window | undefined;
  readonly usesBoundingBox: boolean;
  readonly warnings: readonly string[];
}

/** Reads one file's points and checks them against the window, or else finds their bounding box. */
export function readPointFile(file: SourceFile, given: Window | undefined, options: ReadOptions): PointFile {
  return withContext(file.name, () => {
    const table = readTable(file, options);
    const { x, y, lines, linesWithoutPoint } = table;
    const window = given ?? (x.length > 0 ? boundingBox(table) : undefined);
    const warnings = [
      ...table.warnings,
      ...(linesWithoutPoint.length > 0
        ? [`rows with neither x nor y were skipped: ${listRows(linesWithoutPoint)}`]
        : []),
      ...(window ? checkPoints(table, window, (index) => `row ${lines[index]}`) : []),
    ].map((warning) => `${file.name}: ${warning}`);
    return { fileName: file.name, x, y, window, usesBoundingBox: !given, warnings };
  });
}

function readTable({ bytes }: SourceFile, { columns, decimal, encoding }: ReadOptions): CoordinateTable {
  const { text } = decodeText(bytes, encoding);
  if (geometryText(text) !== undefined) {
    throw new InputError(
      'this is a shape, not a table of points; give an outline as the window, and points as CSV',
    );
  }
  const layout = findLayout(text, columns);
  if (layout) return readCoordinates(text, layout, decimal);
  return { ...toPoints([], []), mark: '.', lines: [], linesWithoutPoint: [], warnings: [] };
}
