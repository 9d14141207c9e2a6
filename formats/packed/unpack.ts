import { InputError, isInputError } from '../../core/errors.ts';
import { isRoi } from '../drawings/roi.ts';
import { LimitError } from '../limits.ts';
import type { SourceFile } from '../source.ts';
import { isWorkbook, readSheets } from './workbook.ts';
import { Unzipper } from './zip.ts';

/** A study's zip may hold a zip for each group, and that a RoiSet.zip for each sample. */
const MAX_DEPTH = 4;
/** Documents that are zips inside. */
const DOCUMENT_PART = /^(\[Content_Types\]\.xml|mimetype)$/;
const byName = new Intl.Collator('en', { numeric: true }).compare;

/**
 * Readies files for the readers, which are synchronous. A zip becomes its files, named `study.zip/folder/file`;
 * a workbook gains its `sheets` and a RoiSet.zip its `rois`. Unpacking twice changes nothing.
 */
export async function unpack(files: readonly SourceFile[], unzipper = new Unzipper()): Promise<SourceFile[]> {
  const unpacked: SourceFile[][] = [];
  for (const file of files) {
    try {
      unpacked.push(await unpackOne(file, unzipper, 1));
    } catch (error) {
      throw isInputError(error) ? new InputError(`${file.name}: ${error.message}`) : error;
    }
  }
  return unpacked.flat();
}

async function unpackOne(file: SourceFile, unzipper: Unzipper, depth: number): Promise<SourceFile[]> {
  const start = String.fromCharCode(...(file.head ?? file.bytes).subarray(0, 4));
  if (file.sheets || file.rois || depth > MAX_DEPTH) return [file];
  if (start.startsWith('\x1f\x8b'))
    return unpackOne({ ...file, bytes: unzipper.gunzip(file.bytes) }, unzipper, depth + 1);
  if (start !== 'PK\x03\x04' && start !== 'PK\x05\x06') return [file];

  const members = await unzipper.unzip(file.bytes);
  if (members.length === 0) throw new InputError('the zip holds no files');
  if (isWorkbook(members)) return [{ ...file, sheets: await readSheets(file, members) }];
  if (members.some(({ path }) => DOCUMENT_PART.test(path))) return [file];
  // ImageJ writes a set flat, so folders of ROIs are a study.
  if (members.every(({ path, bytes }) => isRoi(bytes) && !path.includes('/')))
    return [{ ...file, rois: members.map(({ path, bytes }) => ({ name: path, bytes })) }];

  const files: SourceFile[] = [];
  for (const { path, bytes } of members.sort((a, b) => byName(a.path, b.path))) {
    const member = { name: `${file.name}/${path}`, bytes, wasPacked: true };
    try {
      files.push(...(await unpackOne(member, unzipper, depth + 1)));
    } catch (error) {
      if (!isInputError(error) || error instanceof LimitError) throw error;
      // It is refused if it is ever read.
      files.push(member);
    }
  }
  return files;
}
