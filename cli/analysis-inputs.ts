import { availableParallelism } from 'node:os';
import { NO_DATA, objectShapeOf, parseOptions, type Analysis, type Dataset } from '../analyses/index.ts';
import { withContext } from '../core/errors.ts';
import { formatWindow } from '../core/geometry/window-text.ts';
import { readListedPatterns } from '../formats/dataset.ts';
import { readImages } from '../formats/image/dataset.ts';
import { isImage } from '../formats/image/kind.ts';
import { listFiles, type Listing } from '../formats/listing.ts';
import type { Outline } from '../formats/outline.ts';
import type { ReadOptions } from '../formats/source.ts';
import { detectSettings, type DetectFlags } from './detect-flags.ts';
import { requireFile } from './files.ts';
import { asSeen, findPoints, readDetections } from './found-points.ts';
import { imageInputs } from './image-inputs.ts';
import { asPlots, listComparison, listInputs, loadFrames, loadWindow } from './inputs.ts';
import type { OutputFlags } from './output.ts';
import { readingOf, type ReadingFlags } from './reading-flags.ts';
import type { ServerFlags } from './remote/api.ts';
import { requireUploadable } from './remote/upload.ts';
import { withSourceRun } from './source-run.ts';

/** From a command's arguments and flags to its analysis's data and options. */

export interface InputFlags extends OutputFlags, ReadingFlags, ServerFlags, DetectFlags {
  readonly window?: string;
  readonly training?: string;
  readonly pattern?: string;
  readonly threads?: number;
  /** The analysis's own options. */
  readonly [declared: string]: unknown;
}

interface Options {
  /** As the user gave them. */
  readonly given: unknown;
  readonly options: unknown;
}

export interface Inputs extends Options {
  readonly data: Dataset;
  /** The files that the data's images came from. */
  readonly imageFiles?: Listing;
}

export function threadsOf({ threads }: InputFlags): number {
  return threads ?? availableParallelism();
}

export async function readInputs(analysis: Analysis, paths: string[], flags: InputFlags): Promise<Inputs> {
  const reading = readingOf(flags);
  const outline = flags.window === undefined ? undefined : loadWindow(flags.window, reading);
  const window = outline && formatWindow(outline.window);
  const { input } = analysis;
  if (input === 'images' || input === 'image-or-pattern')
    return readImageInputs(analysis, listInputs(paths, undefined, reading), outline, flags);

  const options = await readOptions(analysis, { ...flags, window });
  const find = (listing: Listing): Promise<Dataset> =>
    findPoints(listing, { reading, settings: detectSettings(flags), threads: threadsOf(flags) });
  switch (input) {
    case 'patterns':
      return { ...options, data: await find(listInputs(paths, outline, reading)) };
    case 'study':
      return { ...options, data: await find(listGroups(paths[0], outline, reading)) };
    case 'plots': {
      const listing = listInputs(paths, outline, reading);
      return { ...options, data: asPlots(await find(listing), listing) };
    }
    case 'frames':
      return { ...options, data: loadFrames(paths, outline, { ...reading, truth: flags.truth }) };
    case 'nothing':
      for (const warning of outline?.warnings ?? []) console.error(`warning: ${warning}`);
      return { ...options, data: NO_DATA };
  }
}

async function readOptions(analysis: Analysis, values: InputFlags): Promise<Options> {
  const names = Object.keys(objectShapeOf(analysis.options).fields);
  const given = await withSourceRun(Object.fromEntries(names.map((name) => [name, values[name]])), values);
  return { given, options: parseOptions(analysis, given) };
}

/** A result of detect keeps the groups of the study that it ran on. */
function listGroups(path: string, outline: Outline | undefined, reading: ReadOptions): Listing {
  const file = requireFile(path);
  return readDetections(file)
    ? listFiles([file], outline?.window, outline?.warnings)
    : listComparison(file, outline, reading);
}

async function readImageInputs(
  analysis: Analysis,
  rows: Listing,
  outline: Outline | undefined,
  flags: InputFlags,
): Promise<Inputs> {
  const listed = { ...rows, warnings: [...(outline?.warnings ?? []), ...rows.warnings] };
  if (analysis.input === 'image-or-pattern' && !listed.entries.some(({ file }) => isImage(file)))
    return readPatternInputs(analysis, listed, outline, flags);

  const { listing, ...named } = imageInputs(listed, outline?.window, flags.training);
  const options = await readOptions(analysis, { ...flags, ...named });
  if (flags.server) requireUploadable(listing);
  return { ...options, data: await readImages(listing), imageFiles: listing };
}

/** Points in place of an image. */
async function readPatternInputs(
  analysis: Analysis,
  listed: Listing,
  outline: Outline | undefined,
  flags: InputFlags,
): Promise<Inputs> {
  const window = outline && formatWindow(outline.window);
  const [first] = listed.entries;
  const detections = listed.entries.length === 1 ? readDetections(first.file) : undefined;
  if (detections) {
    const { data, searched } = withContext(first.file.name, () => asSeen(detections, flags.pattern));
    const options = await readOptions(analysis, { ...flags, window: window ?? searched, yDown: true });
    return { ...options, data: { ...data, warnings: [...listed.warnings, ...data.warnings] } };
  }
  const entries = listed.entries.map((entry) => ({ ...entry, window: entry.window ?? outline?.window }));
  const options = await readOptions(analysis, { ...flags, window });
  return { ...options, data: readListedPatterns({ ...listed, entries }, readingOf(flags)) };
}
