import { isInputError, unlessRefused, withContext } from '../core/errors.ts';
import { readContent, type Content } from './content.ts';
import { findLayout } from './coordinates/layout.ts';
import { regionChoices } from './drawings/regions.ts';
import { isImage } from './image/kind.ts';
import { readImage } from './image/read.ts';
import { readOutline } from './outline.ts';
import { isOutline } from './packed/folders.ts';
import { unpack } from './packed/unpack.ts';
import { Unzipper } from './packed/zip.ts';
import { readPointList, sheetsOfPoints, type PointList } from './point-list.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { isStudyTable } from './study.ts';
import { filledWidth, isComment, offsetOfLine, sampleRows } from './text/rows.ts';

export const FILE_KINDS = ['points', 'study table', 'long table', 'outline', 'image', 'unreadable'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** The top of a table, for choosing its columns. */
export interface TablePreview {
  /** Empty where a column has no name. */
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** The columns that were taken for each role, by index from 0. */
  readonly x?: number;
  readonly y?: number;
  readonly sample?: number;
  readonly group?: number;
}

export interface Inspection {
  /** For a file in a zip, `study.zip/folder/file.csv`: a window or a study table may name it so. */
  readonly name: string;
  /** The file itself, unpacked. */
  readonly file: SourceFile;
  readonly kind: FileKind;
  /** Also for an unreadable table, if it has rows to show. */
  readonly table?: TablePreview;
  /** The choices for the options `sheet` and `regions`. */
  readonly sheets: readonly string[];
  readonly regions: readonly string[];
  /** Why it is unreadable. */
  readonly problem?: string;
}

const PREVIEW_ROWS = 8;
const MAX_REGIONS = 200;
/** A longer table is judged by its top and by lines from all over the rest. */
const SKIMMED_LENGTH = 2e6;
const TOP_LINES = 500;
const SKIMMED_LINES = 5000;

/** Says what each file is, with zips unpacked. A bad file is reported, and does not stop the others. */
export async function inspectFiles(
  files: readonly SourceFile[],
  options: ReadOptions = {},
): Promise<Inspection[]> {
  const inspections: Inspection[] = [];
  const unzipper = new Unzipper();
  for (const given of files) {
    try {
      for (const file of await unpack([given], unzipper)) inspections.push(await inspect(file, options));
    } catch (error) {
      inspections.push({ name: given.name, file: given, sheets: [], regions: [], ...unreadable(error) });
    }
  }
  return inspections;
}

async function inspect(file: SourceFile, options: ReadOptions): Promise<Inspection> {
  const sheets = file.sheets?.map(({ title = '' }) => title) ?? [];
  let known: Omit<Inspection, 'kind'> = { name: file.name, file, sheets, regions: [] };
  try {
    if (isImage(file)) return await readImage(file).then(() => ({ ...known, kind: 'image' }));
    if (isStudyTable(file, options)) return { ...known, kind: 'study table' };
    const [sheet] = sheetsOfPoints(file, options).sheets;
    const content = withContext(sheet.name, () => readContent(sheet, options));
    if (content.kind === 'table') known = { ...known, table: previewOf(content.text, options) };
    if (content.kind === 'drawing')
      known = { ...known, regions: regionChoices(content.drawing).slice(0, MAX_REGIONS) };
    if (isOutline(file, options, content)) {
      // Which of several outlines is the window is asked once the file is chosen for that.
      if (known.regions.length <= 1)
        readOutline(file, { ...options, regions: content.kind === 'drawing' ? ['1'] : undefined });
      return { ...known, kind: 'outline' };
    }
    const list = withContext(sheet.name, () => skim(sheet, content, options));
    const table = known.table && { ...known.table, sample: list.sampleColumn, group: list.groupColumn };
    return { ...known, table, kind: list.samples ? 'long table' : 'points' };
  } catch (error) {
    return { ...known, ...unreadable(error) };
  }
}

function unreadable(error: unknown): Pick<Inspection, 'kind' | 'problem'> {
  if (isInputError(error)) return { kind: 'unreadable', problem: error.message };
  throw error;
}

function skim(file: SourceFile, content: Content, options: ReadOptions): PointList {
  if (content.kind !== 'table' || content.text.length <= SKIMMED_LENGTH)
    return readPointList(file, options, content);
  const { text } = content;
  const top = offsetOfLine(text, TOP_LINES);
  const lines = Array.from({ length: SKIMMED_LINES }, (_, k) => {
    const start = text.lastIndexOf('\n', top + (k * (text.length - top)) / SKIMMED_LINES) + 1;
    return text.slice(start, text.indexOf('\n', start) + 1 || start);
  });
  const skimmed = { ...content, text: text.slice(0, top) + lines.join('') };
  // Only the whole table can name the row at fault.
  return unlessRefused(() => readPointList(file, options, skimmed)) ?? readPointList(file, options, content);
}

function previewOf(text: string, { columns, boxColumns }: ReadOptions): TablePreview | undefined {
  const layout = unlessRefused(() => findLayout(text, columns, boxColumns));
  const shown = layout ?? unlessRefused(() => findLayout(text, ['1', '2']));
  if (shown) {
    const rows = shown.sample.rows.slice(0, PREVIEW_ROWS).map(({ cells }) => cells);
    return { columns: shown.names, rows, x: layout?.x, y: layout?.y };
  }
  const tops = sampleRows(text).map(({ rows }) =>
    rows.filter((row) => !isComment(row)).map(({ cells }) => cells),
  );
  const [header, ...rows] = tops.sort((a, b) => filledWidth(b.at(0) ?? []) - filledWidth(a.at(0) ?? []))[0];
  return rows.length > 0 ? { columns: header, rows: rows.slice(0, PREVIEW_ROWS) } : undefined;
}
