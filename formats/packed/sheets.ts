import { listSome } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { foldName } from '../coordinates/column-names.ts';
import type { SourceFile } from '../source.ts';

const WINDOW_SHEET = /^(window|outline|boundary)$/;

/** The sheet of that name, or else at that position from 1. */
export function findSheet({ sheets = [] }: SourceFile, wanted: string): SourceFile | undefined {
  return sheets.find(({ title = '' }) => foldName(title) === foldName(wanted)) ?? sheets[Number(wanted) - 1];
}

/** The sheet that the user chose, or else all that hold anything. A file that is no workbook stands for itself. */
export function chosenSheets(file: SourceFile, wanted: string | undefined): readonly SourceFile[] {
  const { name, sheets } = file;
  if (!sheets) return [file];
  if (wanted === undefined) return sheets.filter(({ bytes }) => bytes.length > 0);
  const sheet = findSheet(file, wanted);
  if (sheet) return [sheet];
  throw new InputError(
    `${name} has no sheet "${wanted}", but ${listSheets(sheets)}; choose one with --sheet`,
  );
}

/** For what cannot be spread over several. */
export function oneSheet(file: SourceFile, wanted: string | undefined): SourceFile {
  const sheets = chosenSheets(file, wanted);
  if (sheets.length <= 1) return sheets.at(0) ?? { name: file.name, bytes: new Uint8Array() };
  throw new InputError(`${file.name} has the sheets ${listSheets(sheets)}; choose one with --sheet`);
}

export function windowSheet({ sheets = [] }: SourceFile): SourceFile | undefined {
  return sheets.find(({ title = '', bytes }) => bytes.length > 0 && WINDOW_SHEET.test(foldName(title)));
}

export function listSheets(sheets: readonly SourceFile[]): string {
  return listSome(sheets, ({ title }) => `"${title}"`);
}
