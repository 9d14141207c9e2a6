import type { PointNamer } from '../core/dataset.ts';
import { InputError, unlessRefused } from '../core/errors.ts';
import { toPoints, type Points } from '../core/geometry/points.ts';
import { drawingOf, readContent, type Content } from './content.ts';
import { judgeYAxis } from './coordinates/image-tools.ts';
import { findLayout, type Layout } from './coordinates/layout.ts';
import { readCoordinates } from './coordinates/table.ts';
import { objectsAmong, pointsOfDrawing } from './drawings/points.ts';
import type { Region } from './drawings/regions.ts';
import type { Coordinates } from './geographic/degrees.ts';
import { RowFilter } from './labels/row-filter.ts';
import { SampleFinder, type Split } from './labels/samples.ts';
import { chosenSheets, listSheets, windowSheet } from './packed/sheets.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { warnOfRows } from './text/list-rows.ts';

/** The points of a table, a sheet or a drawing as they stand in it, before any window or projection. */
export interface PointList extends Points, Split {
  readonly place: PointNamer;
  readonly yDown?: boolean;
  /** Undefined where the file does not say. */
  readonly coordinates?: Coordinates;
  readonly couldBeDegrees?: boolean;
  /** The window that the file itself holds, if any. */
  readonly ownRegion?: () => Region | undefined;
}

export function readPointList(
  file: SourceFile,
  options: ReadOptions,
  content = readContent(file, options),
): PointList {
  if (content.kind !== 'table') {
    const drawing = drawingOf(content);
    if (drawing) return pointsOfDrawing(drawing, options);
    throw new InputError(
      'this is a shape, not a table of points; give an outline as the window, with --window',
    );
  }
  const layout = findLayout(content.text, options.columns, options.boxColumns);
  if (!layout) return { ...toPoints([], []), place: String, warnings: [] };
  return pointsOfTable(content, layout, { ...options, decimal: file.decimal ?? options.decimal });
}

function pointsOfTable(
  { text, guessedEncoding }: Extract<Content, { kind: 'table' }>,
  layout: Layout,
  options: ReadOptions,
): PointList {
  const filter = new RowFilter(layout.names, options.where);
  const finder = new SampleFinder(layout.names, options, filter);
  const table = readCoordinates(text, layout, options.decimal, {
    keeps: options.where && (({ cells }) => filter.keeps(cells)),
    onRejected: ({ cells }) => finder.rows.addBlank(cells),
    onPoint: ({ cells }) => finder.rows.addPoint(cells),
    onBlank: ({ cells }) => finder.rows.addBlank(cells),
  });
  const { x, y, lines } = table;
  const place = (index: number): string => `row ${lines[index]}`;
  const split = finder.split(place);
  const axis = judgeYAxis(layout, options.coordinates);
  const hasGuessedLabels =
    guessedEncoding && split.samples?.some(({ name, group }) => /[^ -~]/.test(name + group));
  return {
    x,
    y,
    ...split,
    place,
    yDown: axis.yDown,
    coordinates: table.isLonLat ? 'lonlat' : undefined,
    warnings: [
      ...table.warnings,
      ...warnOfRows('rows with neither x nor y were skipped', table.linesWithoutPoint),
      ...filter.warnings(),
      ...split.warnings,
      ...axis.warnings,
      ...(hasGuessedLabels ? [warnOfEncoding(guessedEncoding)] : []),
    ],
  };
}

export function warnOfEncoding(guessed: string): string {
  return `the file is not UTF-8 and was read as ${guessed}; if labels look wrong, give --encoding`;
}

/** A workbook's sheets of points, and a warning of the others. Any other file stands for itself. */
export function sheetsOfPoints(
  file: SourceFile,
  options: ReadOptions,
): { sheets: SourceFile[]; warnings: string[] } {
  const chosen = chosenSheets(file, options.sheet);
  if (chosen.length <= 1)
    return { sheets: [chosen.at(0) ?? { name: file.name, bytes: new Uint8Array() }], warnings: [] };
  const candidates = chosen.filter((sheet) => sheet !== windowSheet(file));
  const likeness = candidates.map((sheet) => likenessToPoints(sheet, options));
  const best = Math.max(...likeness);
  // Where none has points, reading the first says why.
  const sheets = best > 0 ? candidates.filter((_, i) => likeness[i] === best) : candidates.slice(0, 1);
  const others = candidates.filter((sheet) => !sheets.includes(sheet));
  const warning = `${file.name}: sheets with no columns x and y were skipped: ${listSheets(others)}; to read one, give --sheet`;
  return { sheets, warnings: others.length > 0 ? [warning] : [] };
}

/** From a look at the top of a file: 0 if it has no points, 1 for bare numbers, and 2 if it says what they are. */
export function likenessToPoints(file: SourceFile, options: ReadOptions): number {
  const likeness = unlessRefused(() => {
    if (file.sheets) return Math.max(0, ...file.sheets.map((sheet) => likenessToPoints(sheet, options)));
    const content = readContent(file, options);
    if (content.kind !== 'table') return objectsAmong(drawingOf(content)?.shapes ?? []).length > 0 ? 2 : 0;
    const layout = findLayout(content.text, options.columns, options.boxColumns);
    return layout && (layout.names.some(Boolean) ? 2 : 1);
  });
  return likeness ?? 0;
}
