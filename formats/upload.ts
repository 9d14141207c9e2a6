import { listSome, type Dataset } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { isWindowText, parseWindow } from '../core/geometry/window-text.ts';
import type { Window } from '../core/geometry/window.ts';
import { readListedPatterns } from './dataset.ts';
import type { FrameOptions } from './frame-table.ts';
import { readFrameFiles, type FrameFiles } from './frames.ts';
import { readImages } from './image/dataset.ts';
import { isImage } from './image/kind.ts';
import { listFiles, type Listing } from './listing.ts';
import { readOutline, type Outline } from './outline.ts';
import { baseName, normalisePath, resolveFrom } from './paths.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { isStudyTable, listStudy } from './study.ts';

/**
 * Reads files that were uploaded together: a study table with the files it lists, or else point files.
 * `window` is window text, or the name of one of the files.
 */
export function readUpload(
  files: readonly SourceFile[],
  window: string | undefined,
  options: ReadOptions = {},
): Dataset {
  const { listing, unlisted } = listUpload(files, window, options);
  return withWarnings(readListedPatterns(listing, options), unlisted);
}

/** The same, where the files may be images instead. */
export async function readAnyUpload(
  files: readonly SourceFile[],
  window: string | undefined,
  options: ReadOptions = {},
): Promise<Dataset> {
  const { listing, unlisted } = listUpload(files, window, options);
  const listed = listing.entries.map(({ file }) => file);
  const others = listed.filter((file) => !isImage(file));
  if (others.length === listed.length) return withWarnings(readListedPatterns(listing, options), unlisted);
  if (others.length === 0) return withWarnings(await readImages(listing), unlisted);
  throw new InputError(
    `a dataset holds images or points, not both, but these are not images: ${listNames(others)}`,
  );
}

function withWarnings(dataset: Dataset, warnings: readonly string[]): Dataset {
  return { ...dataset, warnings: [...dataset.warnings, ...warnings] };
}

/** `unlisted` is the warning, if any, of files that a study table leaves out. */
function listUpload(
  files: readonly SourceFile[],
  window: string | undefined,
  options: ReadOptions,
): { listing: Listing; unlisted: string[] } {
  const tables = files.filter(isStudyTable);
  if (tables.length > 1) {
    throw new InputError(
      `upload one study table at a time, but there are ${tables.length}: ${listNames(tables)}`,
    );
  }
  const used = new Set(tables);
  const outline = readWindow(window?.trim() ?? '', files, used, options);
  const unused = (): SourceFile[] => files.filter((file) => !used.has(file));

  const table = tables.at(0);
  const listing = table
    ? listStudy(table, openerFor(table, files, used), outline?.window, options)
    : listFiles(unused(), outline?.window);
  const unlisted =
    table && unused().length > 0
      ? [`${table.name} does not list these files, so they were not used: ${listNames(unused())}`]
      : [];
  return { listing: { ...listing, warnings: [...(outline?.warnings ?? []), ...listing.warnings] }, unlisted };
}

/** Reads tables of frames that were uploaded together. `truth`, like `window`, may name one of the files. */
export function readFrameUpload(
  files: readonly SourceFile[],
  { window, truth }: { window?: string | null; truth?: string | null },
  options: FrameOptions,
): FrameFiles & { window?: Window } {
  const used = new Set<SourceFile>();
  const outline = readWindow(window?.trim() ?? '', files, used, options);
  const truthFile = truth ? findFile(files, normalisePath(truth)) : undefined;
  if (truth && !truthFile)
    throw new InputError(`the truth "${truth.slice(0, 60)}" is not the name of an uploaded file`);
  const frames = readFrameFiles(
    files.filter((file) => !used.has(file) && file !== truthFile),
    truthFile,
    options,
  );
  return { ...frames, window: outline?.window, warnings: [...(outline?.warnings ?? []), ...frames.warnings] };
}

function readWindow(
  window: string,
  files: readonly SourceFile[],
  used: Set<SourceFile>,
  options: ReadOptions,
): Outline | undefined {
  if (window === '') return undefined;
  if (isWindowText(window))
    return { window: withContext('the window', () => parseWindow(window)), warnings: [] };
  const file = findFile(files, normalisePath(window));
  if (!file) {
    throw new InputError(
      `the window "${window.slice(0, 60)}" is not rect:x0,x1,y0,y1, disc:x,y,r, WKT or the name of an uploaded file`,
    );
  }
  used.add(file);
  return readOutline(file, options);
}

/** Opens the paths in a study table, and adds each file that it opens to `used`. */
function openerFor(
  table: SourceFile,
  files: readonly SourceFile[],
  used: Set<SourceFile>,
): (path: string) => SourceFile | undefined {
  const others = files.filter((file) => file !== table);
  const openedAs = new Map<SourceFile, string>();
  return (written) => {
    const path = normalisePath(written);
    const file = findFile(others, resolveFrom(table.name, path));
    if (!file) return undefined;
    // Matching by name alone must not let one file stand in for both a/1.csv and b/1.csv.
    const earlier = openedAs.get(file) ?? path;
    if (earlier !== path) {
      throw new InputError(
        `"${path}" and "${earlier}" both match the uploaded ${file.name}; give the files different names`,
      );
    }
    openedAs.set(file, path);
    used.add(file);
    return file;
  };
}

/** By path, or else by name: a browser drops folders, and a table written on Windows may differ in case. */
function findFile(files: readonly SourceFile[], path: string): SourceFile | undefined {
  const spellings = [normalisePath, baseName, (name: string) => baseName(name).toLowerCase()];
  for (const spell of spellings) {
    const wanted = spell(path);
    const matches = files.filter(({ name }) => spell(name) === wanted);
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) {
      throw new InputError(
        `"${path}" is ambiguous: it matches ${listNames(matches)}; give the files different names`,
      );
    }
  }
  return undefined;
}

function listNames(files: readonly SourceFile[]): string {
  return listSome(files, ({ name }) => name);
}
