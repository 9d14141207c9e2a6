import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, unlessRefused, withContext } from '../core/errors.ts';
import { isWindowText } from '../core/geometry/window-text.ts';
import { readOutline, readWindowText, type GivenWindow } from '../formats/outline.ts';
import { unpack } from '../formats/packed/unpack.ts';
import { Unzipper } from '../formats/packed/zip.ts';
import type { ReadOptions, SourceFile } from '../formats/source.ts';
import { isStudyTable, pathsInStudy, type Opener } from '../formats/study.ts';
import { findFile } from '../formats/upload.ts';
import { openFile, requireFile } from './files.ts';

/** A command's files, ready for the readers. */
export interface Sources {
  readonly files: readonly SourceFile[];
  /** Opens what a study table among them lists. */
  readonly open: Opener;
  /** The file of a zip that `--window` names, which then holds no points. */
  readonly windowFile?: SourceFile;
}

/** For files that are known to be neither zips nor workbooks, and so need no waiting for. */
export function plainSources(paths: readonly string[]): Sources {
  const open: Opener = (listed) => {
    const beside = (path: string): SourceFile | undefined =>
      openFile(resolve(dirname(paths[0]), path), listed);
    // macOS stores an accent apart from its letter, and the table or the file may have come from there.
    return beside(listed) ?? beside(listed.normalize('NFC')) ?? beside(listed.normalize('NFD'));
  };
  return { files: paths.map(requireFile), open };
}

/** Unpacks the files, and those that a study table lists. */
export async function openSources(paths: readonly string[], options: ReadOptions): Promise<Sources> {
  const unzipper = new Unzipper();
  const plain = plainSources(paths);
  const files = await unpack(plain.files, unzipper);
  const table = files.at(0);
  if (!table || files.length > 1 || table.wasPacked || !isStudyTable(table, options))
    return { ...plain, files };

  const opened = new Map<string, SourceFile>();
  for (const path of pathsInStudy(table, plain.open, options)) {
    // What cannot be opened is refused when its row is read, so that the message names the row.
    const file = unlessRefused(() => plain.open(path));
    if (file) opened.set(path, await unpackOne(file, unzipper));
  }
  return { files, open: (path) => opened.get(path) ?? plain.open(path) };
}

/** Reads `--window`, which may name one of the files of a zip. */
export async function openWindow(
  text: string,
  sources: Sources,
  options: ReadOptions,
): Promise<{ given: GivenWindow; windowFile?: SourceFile }> {
  const isFile = !isWindowText(text) && existsSync(text) && statSync(text).isFile();
  const given = isFile ? undefined : withContext('--window', () => readWindowText(text, options));
  if (given) return { given };
  const onDisk = withContext('--window', () => openFile(text));
  const windowFile = onDisk
    ? undefined
    : findFile(
        sources.files.filter(({ wasPacked }) => wasPacked),
        text,
      );
  const file = onDisk ? await unpackOne(onDisk) : windowFile;
  if (file) return { given: withContext('--window', () => readOutline(file, options)), windowFile };
  throw new InputError(
    `--window: "${text}" is not rect:x0,x1,y0,y1, disc:x,y,r, hull, box, or an outline file that exists`,
  );
}

/** For a file that stands for one thing. A zip of several stays a zip, which the reader refuses. */
async function unpackOne(file: SourceFile, unzipper?: Unzipper): Promise<SourceFile> {
  const unpacked = await unpack([file], unzipper);
  return unpacked.length === 1 ? unpacked[0] : file;
}
