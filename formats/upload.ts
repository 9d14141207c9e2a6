import { listSome, type Dataset } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import type { Window } from '../core/geometry/window.ts';
import { readListedPatterns } from './dataset.ts';
import type { FrameOptions } from './frame-table.ts';
import { readFrameFiles, type FrameFiles } from './frames.ts';
import { readImages } from './image/dataset.ts';
import { isImage } from './image/kind.ts';
import { listFiles, type Listing } from './listing.ts';
import { isVertexTable, readOutline, readWindowText, type GivenWindow } from './outline.ts';
import { listFolders } from './packed/folders.ts';
import { unpack } from './packed/unpack.ts';
import { baseName, normalisePath, resolveFrom } from './paths.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { isStudyTable, listStudy, type Opener } from './study.ts';

/**
 * Reads files that were uploaded together: a study table with the files it lists, or else point files or images.
 * `window` is window text, `hull`, `box`, or the name of one of the files.
 */
export async function readAnyUpload(
  uploaded: readonly SourceFile[],
  window: string | undefined,
  options: ReadOptions = {},
): Promise<Dataset> {
  const listing = listUpload(await unpack(uploaded), window, options);
  const listed = listing.entries.map(({ file }) => file);
  const others = listed.filter((file) => !isImage(file));
  if (others.length === listed.length) return readListedPatterns(listing, options);
  if (others.length === 0) return readImages(listing);
  throw new InputError(
    `a dataset holds images or points, not both, but these are not images: ${listNames(others)}`,
  );
}

/** The same at once, for files of points that need no unpacking. */
export function readUpload(
  files: readonly SourceFile[],
  window: string | undefined,
  options: ReadOptions = {},
): Dataset {
  return readListedPatterns(listUpload(files, window, options), options);
}

function listUpload(files: readonly SourceFile[], window: string | undefined, options: ReadOptions): Listing {
  const { given, windowFile } = readWindow(window, files, options);
  return listTogether(files, given, options, windowFile);
}

/** Lists unpacked files that can refer only to one another: an upload's, or a zip's. */
export function listTogether(
  files: readonly SourceFile[],
  given: GivenWindow | undefined,
  options: ReadOptions,
  windowFile?: SourceFile,
): Listing {
  const tables = files.filter((file) => isStudyTable(file, options));
  if (tables.length > 1) {
    throw new InputError(
      `upload one study table at a time, but there are ${tables.length}: ${listNames(tables)}`,
    );
  }
  const table = tables.at(0);
  if (!table) {
    // A workbook or a drawing may hold the points as well as their window.
    const rest = files.filter(
      (file) => file !== windowFile || (files.length === 1 && !isVertexTable(file, options)),
    );
    return rest.some(({ wasPacked }) => wasPacked)
      ? listFolders(rest, given, options)
      : listFiles(rest, given);
  }
  const used = new Set([table]);
  const listing = listStudy(table, openerFor(table, files, used), given, options);
  const unused = files.filter((file) => !used.has(file) && file !== windowFile);
  if (unused.length === 0) return listing;
  const warning = `${table.name} does not list these files, so they were not used: ${listNames(unused)}`;
  return { ...listing, warnings: [...listing.warnings, warning] };
}

/** Reads unpacked tables of frames that were uploaded together. `truth`, like `window`, may name one of the files. */
export function readFrameUpload(
  files: readonly SourceFile[],
  { window, truth }: { window?: string | null; truth?: string | null },
  options: FrameOptions,
): FrameFiles & { window?: Window } {
  const { given, windowFile } = readWindow(window, files, options);
  const truthFile = truth ? findFile(files, normalisePath(truth)) : undefined;
  if (truth && !truthFile)
    throw new InputError(`the truth "${truth.slice(0, 60)}" is not the name of an uploaded file`);
  const seen = files.filter((file) => file !== windowFile && file !== truthFile);
  const frames = readFrameFiles(seen, truthFile, { ...options, ...given?.reading });
  return { ...frames, window: given?.window, warnings: [...(given?.warnings ?? []), ...frames.warnings] };
}

function readWindow(
  text: string | null | undefined,
  files: readonly SourceFile[],
  options: ReadOptions,
): { given?: GivenWindow; windowFile?: SourceFile } {
  const window = text?.trim();
  if (!window) return {};
  const isFileName = files.some(({ name }) => name === window);
  const given = isFileName ? undefined : withContext('the window', () => readWindowText(window, options));
  if (given) return { given };
  const windowFile = findFile(files, normalisePath(window));
  if (windowFile) return { given: readOutline(windowFile, options), windowFile };
  throw new InputError(
    `the window "${window.slice(0, 60)}" is not rect:x0,x1,y0,y1, disc:x,y,r, WKT, hull, box or the name of an uploaded file`,
  );
}

/** Opens the paths in a study table, and adds each file that it opens to `used`. */
function openerFor(table: SourceFile, files: readonly SourceFile[], used: Set<SourceFile>): Opener {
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
export function findFile(files: readonly SourceFile[], path: string): SourceFile | undefined {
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
