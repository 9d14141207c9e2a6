import { availableParallelism } from 'node:os';
import { NO_DATA, objectShapeOf, parseOptions, type Analysis, type Dataset } from '../analyses/index.ts';
import { InputError, withContext } from '../core/errors.ts';
import { toPoints } from '../core/geometry/points.ts';
import { formatWindow } from '../core/geometry/window-text.ts';
import { readListedPatterns } from '../formats/dataset.ts';
import { Projections } from '../formats/geographic/projection.ts';
import { readImages } from '../formats/image/dataset.ts';
import { isImage } from '../formats/image/kind.ts';
import { listFiles, type Listing } from '../formats/listing.ts';
import type { GivenWindow } from '../formats/outline.ts';
import type { ReadOptions } from '../formats/source.ts';
import { detectSettings, type DetectFlags } from './detect-flags.ts';
import { asSeen, findPoints, readDetections } from './found-points.ts';
import { imageInputs } from './image-inputs.ts';
import { asPlots, framesIn, listComparison, listInputs, openFrameFiles, requireGroups } from './inputs.ts';
import type { OutputFlags } from './output.ts';
import { readingOf, type ReadingFlags } from './reading-flags.ts';
import type { ServerFlags } from './remote/api.ts';
import { requireUploadable } from './remote/upload.ts';
import { withSourceRun } from './source-run.ts';
import { openSources, openWindow } from './sources.ts';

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
  const opened = await openSources(paths, reading);
  const { given, windowFile } =
    flags.window === undefined ? {} : await openWindow(flags.window, opened, reading);
  const sources = { ...opened, windowFile };
  const { input } = analysis;
  if (input === 'images' || input === 'image-or-pattern')
    return readImageInputs(analysis, listInputs(sources, undefined, reading), given, flags);
  if (input === 'nothing') {
    const window = given && loneWindow(given, reading);
    return { ...(await readOptions(analysis, { ...flags, window })), data: NO_DATA };
  }

  const options = await readOptions(analysis, { ...flags, window: textOf(given) });
  const find = (listing: Listing): Promise<Dataset> =>
    findPoints(listing, { reading, settings: detectSettings(flags), threads: threadsOf(flags) });
  switch (input) {
    case 'patterns':
      return { ...options, data: await find(listInputs(sources, given, reading)) };
    case 'study': {
      // A result of detect keeps the groups of the study that it ran on.
      if (readDetections(sources.files[0]))
        return { ...options, data: await find(listFiles(sources.files, given)) };
      return {
        ...options,
        data: requireGroups(await find(listComparison(sources, given, reading)), paths[0]),
      };
    }
    case 'plots': {
      const listing = listInputs(sources, given, reading);
      return { ...options, data: asPlots(await find(listing), listing) };
    }
    case 'frames': {
      const frames = await openFrameFiles(sources, flags.truth, { ...reading, ...given?.reading });
      return { ...options, data: framesIn(frames, given) };
    }
  }
}

function textOf(given: GivenWindow | undefined): string | undefined {
  return given?.window && formatWindow(given.window);
}

/** The window of a command that reads no points, whose warnings no result will repeat. */
function loneWindow({ window, reading, warnings }: GivenWindow, options: ReadOptions): string {
  if (!window) throw new InputError(`--window ${reading?.enclosure} needs points to be drawn around`);
  const inDegrees = (options.coordinates ?? reading?.coordinates) === 'lonlat';
  const projection = inDegrees ? new Projections().near(toPoints([], []), window, String) : undefined;
  const text = formatWindow(projection?.projectWindow(window) ?? window);
  for (const warning of [...warnings, ...(projection ? [projection.describe()] : [])])
    console.error(`warning: ${warning}`);
  return text;
}

async function readOptions(analysis: Analysis, values: InputFlags): Promise<Options> {
  const names = Object.keys(objectShapeOf(analysis.options).fields);
  const given = await withSourceRun(Object.fromEntries(names.map((name) => [name, values[name]])), values);
  return { given, options: parseOptions(analysis, given) };
}

async function readImageInputs(
  analysis: Analysis,
  rows: Listing,
  outline: GivenWindow | undefined,
  flags: InputFlags,
): Promise<Inputs> {
  const listed = { ...rows, warnings: [...(outline?.warnings ?? []), ...rows.warnings] };
  if (analysis.input === 'image-or-pattern' && !listed.entries.some(({ file }) => isImage(file)))
    return readPatternInputs(analysis, listed, outline, flags);

  if (outline && !outline.window)
    throw new InputError(`--window ${flags.window} is for points; give an image an outline, or no window`);
  const { listing, ...named } = imageInputs(listed, outline?.window, flags.training);
  const options = await readOptions(analysis, { ...flags, ...named });
  if (flags.server) requireUploadable(listing);
  return { ...options, data: await readImages(listing), imageFiles: listing };
}

/** Points in place of an image. */
async function readPatternInputs(
  analysis: Analysis,
  listed: Listing,
  outline: GivenWindow | undefined,
  flags: InputFlags,
): Promise<Inputs> {
  const window = textOf(outline);
  const [first] = listed.entries;
  const detections = listed.entries.length === 1 ? readDetections(first.file) : undefined;
  if (detections) {
    const { data, searched } = withContext(first.file.name, () => asSeen(detections, flags.pattern));
    const options = await readOptions(analysis, { ...flags, window: window ?? searched, yDown: true });
    return { ...options, data: { ...data, warnings: [...listed.warnings, ...data.warnings] } };
  }
  const entries = listed.entries.map((entry) =>
    entry.window || entry.reading ? entry : { ...entry, window: outline?.window, reading: outline?.reading },
  );
  const options = await readOptions(analysis, { ...flags, window });
  return { ...options, data: readListedPatterns({ ...listed, entries }, readingOf(flags)) };
}
