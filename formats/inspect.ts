import { isInputError } from '../core/errors.ts';
import { findLayout } from './coordinates/layout.ts';
import { isImage } from './image/kind.ts';
import { readImage } from './image/read.ts';
import { geometryText, readOutline } from './outline.ts';
import { readPointFile } from './points.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { isStudyTable } from './study.ts';
import { decodeText } from './text/decode.ts';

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

/** Says what each file is, with zips unpacked. A bad file is reported, and does not stop the others. */
export async function inspectFiles(
  files: readonly SourceFile[],
  options: ReadOptions = {},
): Promise<Inspection[]> {
  const inspections: Inspection[] = [];
  for (const file of files) {
    const known = { name: file.name, file, sheets: [], regions: [] };
    try {
      inspections.push({ ...known, ...(await inspect(file, options)) });
    } catch (error) {
      if (!isInputError(error)) throw error;
      inspections.push({ ...known, kind: 'unreadable', problem: error.message });
    }
  }
  return inspections;
}

async function inspect(file: SourceFile, options: ReadOptions): Promise<Pick<Inspection, 'kind' | 'table'>> {
  if (isImage(file)) return readImage(file).then(() => ({ kind: 'image' }));
  if (isStudyTable(file)) return { kind: 'study table' };
  const { text } = decodeText(file.bytes, options.encoding);
  if (geometryText(text) !== undefined) {
    readOutline(file, options);
    return { kind: 'outline' };
  }
  readPointFile(file, undefined, options);
  const layout = findLayout(text, options.columns);
  const rows = layout?.sample.rows.slice(0, PREVIEW_ROWS).map(({ cells }) => cells) ?? [];
  return { kind: 'points', table: { columns: layout?.names ?? [], rows, x: layout?.x, y: layout?.y } };
}
