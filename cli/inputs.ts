import { OBSERVED_GROUP, TRUE_GROUP } from '../analyses/index.ts';
import type { Dataset } from '../core/dataset.ts';
import { InputError } from '../core/errors.ts';
import { isWindowText, parseWindow } from '../core/geometry/window-text.ts';
import { readListedPatterns } from '../formats/dataset.ts';
import type { FrameOptions } from '../formats/frame-table.ts';
import { readFrameFiles, toFrameDataset, type FrameFiles } from '../formats/frames.ts';
import { isImage } from '../formats/image/kind.ts';
import { listFiles, type Listing } from '../formats/listing.ts';
import { readOutline, type GivenWindow, type Outline } from '../formats/outline.ts';
import { unpack } from '../formats/packed/unpack.ts';
import { likenessToPoints } from '../formats/point-list.ts';
import type { ReadOptions } from '../formats/source.ts';
import { isStudyTable, listStudy, requireSeveralGroups } from '../formats/study.ts';
import { listTogether } from '../formats/upload.ts';
import { requireFile } from './files.ts';
import { plainSources, type Sources } from './sources.ts';

/** Files, or those of one study table or zip in their place. */
export function listInputs(
  { files, open, windowFile }: Sources,
  given: GivenWindow | undefined,
  options: ReadOptions,
): Listing {
  if (files.some(({ wasPacked }) => wasPacked)) return listTogether(files, given, options, windowFile);
  const table = files.find((file) => isStudyTable(file, options));
  if (!table) return listFiles(files, given);
  if (files.length > 1) {
    throw new InputError(`${table.name} is a study table, which lists its own files; give it alone`);
  }
  return listStudy(table, open, given, options);
}

/** A study whose groups are to be compared. Those of a long table or a zip show only once it is read. */
export function listComparison(
  sources: Sources,
  given: GivenWindow | undefined,
  options: ReadOptions,
): Listing {
  const [table] = sources.files;
  if (table.wasPacked) return listInputs(sources, given, options);
  if (isImage(table)) {
    throw new InputError(
      `${table.name} is an image; a comparison takes a study table that lists its images, with columns image and group`,
    );
  }
  const isLong = options.sampleColumn ?? options.groupColumn ?? likenessToPoints(table, options);
  if (isLong && !isStudyTable(table, options)) return listFiles([table], given);
  const study = listStudy(table, sources.open, given, options);
  requireSeveralGroups(table, sources.open, options);
  return study;
}

export function requireGroups(data: Dataset, path: string): Dataset {
  if (data.replicates.some(({ group }) => group !== null)) return data;
  throw new InputError(
    `${path}: a study table needs the columns "points" and "group", and a table of points a column for the sample ` +
      'and one for the genotype; if it has them, name them with --sample-column and --group-column',
  );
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

export async function openFrameFiles(
  { files, windowFile }: Sources,
  truth: string | undefined,
  options: FrameOptions,
): Promise<FrameFiles> {
  const truthFiles = await unpack(truth === undefined ? [] : [requireFile(truth)]);
  if (truthFiles.length > 1)
    throw new InputError(`--truth takes one table, but ${truth} holds ${truthFiles.length} files`);
  return readFrameFiles(
    files.filter((file) => file !== windowFile),
    truthFiles.at(0),
    options,
  );
}

export function framesIn(files: FrameFiles, given: GivenWindow | undefined): Dataset {
  const data = toFrameDataset(files, given?.window);
  return { ...data, warnings: [...(given?.warnings ?? []), ...data.warnings] };
}

/** The rest load the plain files of the examples and of the checks. */

export function loadWindow(text: string, options: ReadOptions): Outline {
  return isWindowText(text)
    ? { window: parseWindow(text), warnings: [] }
    : readOutline(requireFile(text), options);
}

/** Point files, or one study table in their place. */
export function loadPatterns(
  paths: readonly string[],
  outline: Outline | undefined,
  options: ReadOptions,
): Dataset {
  return readListedPatterns(listInputs(plainSources(paths), outline, options), options);
}

export function loadStudy(path: string, outline: Outline | undefined, options: ReadOptions): Dataset {
  return readListedPatterns(listComparison(plainSources([path]), outline, options), options);
}

export function loadPlots(
  paths: readonly string[],
  outline: Outline | undefined,
  options: ReadOptions,
): Dataset {
  const listing = listInputs(plainSources(paths), outline, options);
  return asPlots(readListedPatterns(listing, options), listing);
}

export function loadFrames(
  paths: readonly string[],
  outline: Outline | undefined,
  { truth, ...options }: FrameOptions & { truth?: string },
): Dataset {
  const truthFile = truth === undefined ? undefined : requireFile(truth);
  return framesIn(readFrameFiles(paths.map(requireFile), truthFile, options), outline);
}
