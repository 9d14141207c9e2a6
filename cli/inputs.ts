import { dirname, resolve } from 'node:path';
import { OBSERVED_GROUP, TRUE_GROUP } from '../analyses/index.ts';
import type { Dataset } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { isWindowText, parseWindow } from '../core/geometry/window-text.ts';
import { readListedPatterns } from '../formats/dataset.ts';
import type { FrameOptions } from '../formats/frame-table.ts';
import { readFrameFiles, toFrameDataset, type FrameFiles } from '../formats/frames.ts';
import { isImage } from '../formats/image/kind.ts';
import { listFiles, type Listing } from '../formats/listing.ts';
import { readOutline, type Outline } from '../formats/outline.ts';
import type { ReadOptions, SourceFile } from '../formats/source.ts';
import { isStudyTable, listStudy, requireSeveralGroups } from '../formats/study.ts';
import { openFile, requireFile } from './files.ts';

export function loadWindow(text: string, options: ReadOptions): Outline {
  return withContext('--window', () => {
    if (isWindowText(text)) return { window: parseWindow(text), warnings: [] };
    const file = openFile(text);
    if (!file)
      throw new InputError(`"${text}" is not rect:x0,x1,y0,y1, disc:x,y,r, or an outline file that exists`);
    return readOutline(file, options);
  });
}

/** Files, or those of one study table in their place. */
export function listInputs(
  paths: readonly string[],
  outline: Outline | undefined,
  options: ReadOptions,
): Listing {
  const files = paths.map(requireFile);
  const table = files.find(isStudyTable);
  if (!table) return listFiles(files, outline?.window, outline?.warnings);
  if (files.length > 1) {
    throw new InputError(`${table.name} is a study table, which lists its own files; give it alone`);
  }
  return withWarnings(outline, listStudy(table, openerBeside(table.name), outline?.window, options));
}

/** A study whose groups are to be compared. */
export function listComparison(
  table: SourceFile,
  outline: Outline | undefined,
  options: ReadOptions,
): Listing {
  if (isImage(table)) {
    throw new InputError(
      `${table.name} is an image; a comparison takes a study table that lists its images, with columns image and group`,
    );
  }
  const open = openerBeside(table.name);
  const study = listStudy(table, open, outline?.window, options);
  requireSeveralGroups(table, open, options);
  return withWarnings(outline, study);
}

/** Point files, or one study table in their place. */
export function loadPatterns(
  paths: readonly string[],
  outline: Outline | undefined,
  options: ReadOptions,
): Dataset {
  return readListedPatterns(listInputs(paths, outline, options), options);
}

export function loadStudy(path: string, outline: Outline | undefined, options: ReadOptions): Dataset {
  return readListedPatterns(listComparison(requireFile(path), outline, options), options);
}

export function loadPlots(
  paths: readonly string[],
  outline: Outline | undefined,
  options: ReadOptions,
): Dataset {
  const listing = listInputs(paths, outline, options);
  return asPlots(readListedPatterns(listing, options), listing);
}

/** A true and an observed file for each plot, or one study table with those two groups. */
export function asPlots(data: Dataset, { table, entries }: Listing): Dataset {
  const { replicates } = data;
  if (table !== undefined || replicates.every(({ group }) => group !== null)) return data;
  if (replicates.length % 2 === 1) {
    throw new InputError(
      `each plot needs two files, its true points and then its observed ones, but ${entries.at(-1)?.file.name} has no partner`,
    );
  }
  const groups = [TRUE_GROUP, OBSERVED_GROUP];
  return { ...data, replicates: replicates.map((replicate, k) => ({ ...replicate, group: groups[k % 2] })) };
}

export function loadFrameFiles(
  paths: readonly string[],
  truth: string | undefined,
  options: FrameOptions,
): FrameFiles {
  return readFrameFiles(
    paths.map(requireFile),
    truth === undefined ? undefined : requireFile(truth),
    options,
  );
}

export function loadFrames(
  paths: readonly string[],
  outline: Outline | undefined,
  { truth, ...options }: FrameOptions & { truth?: string },
): Dataset {
  return withWarnings(outline, toFrameDataset(loadFrameFiles(paths, truth, options), outline?.window));
}

function openerBeside(table: string): (listed: string) => SourceFile | undefined {
  return (listed) => {
    const open = (path: string): SourceFile | undefined => openFile(resolve(dirname(table), path), listed);
    // macOS stores an accent apart from its letter, and the table or the file may have come from there.
    return open(listed) ?? open(listed.normalize('NFC')) ?? open(listed.normalize('NFD'));
  };
}

function withWarnings<Read extends Dataset | Listing>(outline: Outline | undefined, read: Read): Read {
  return { ...read, warnings: [...(outline?.warnings ?? []), ...read.warnings] };
}
