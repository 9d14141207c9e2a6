import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { OBSERVED_GROUP, TRUE_GROUP } from '../analyses/index.ts';
import type { Dataset } from '../core/dataset.ts';
import { InputError, messageOf, withContext } from '../core/errors.ts';
import { isWindowText, parseWindow } from '../core/geometry/window-text.ts';
import { readPatterns } from '../formats/dataset.ts';
import type { FrameOptions } from '../formats/frame-table.ts';
import { readFrameFiles, toFrameDataset, type FrameFiles } from '../formats/frames.ts';
import { readOutline, type Outline } from '../formats/outline.ts';
import type { ReadOptions, SourceFile } from '../formats/source.ts';
import { isStudyTable, readStudy, requireSeveralGroups } from '../formats/study.ts';

/** Every file that this command has read, including those that a study table lists. */
const filesRead = new Set<string>();

export function wasRead(path: string): boolean {
  return existsSync(path) && filesRead.has(identityOf(path));
}

/** The same through any link, and in any letter case that the file system ignores. */
function identityOf(path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

export function loadWindow(text: string, options: ReadOptions): Outline {
  return withContext('--window', () => {
    if (isWindowText(text)) return { window: parseWindow(text), warnings: [] };
    const file = openFile(text);
    if (!file)
      throw new InputError(`"${text}" is not rect:x0,x1,y0,y1, disc:x,y,r, or an outline file that exists`);
    return readOutline(file, options);
  });
}

/** Point files, or one study table in their place. */
export function loadPatterns(
  paths: readonly string[],
  outline: Outline | undefined,
  options: ReadOptions,
): Dataset {
  const files = paths.map(requireFile);
  const table = files.find(isStudyTable);
  if (!table) return withWarnings(outline, readPatterns(files, outline?.window, options));
  if (files.length > 1) {
    throw new InputError(`${table.name} is a study table, which lists its own files; give it alone`);
  }
  return withWarnings(outline, readStudy(table, openerBeside(table.name), outline?.window, options));
}

/** A study whose groups are to be compared. */
export function loadStudy(path: string, outline: Outline | undefined, options: ReadOptions): Dataset {
  const [table, open] = [requireFile(path), openerBeside(path)];
  const study = readStudy(table, open, outline?.window, options);
  requireSeveralGroups(table, open, options);
  return withWarnings(outline, study);
}

/** A true and an observed file for each plot, or one study table with those two groups. */
export function loadPlots(
  paths: readonly string[],
  outline: Outline | undefined,
  options: ReadOptions,
): Dataset {
  const data = loadPatterns(paths, outline, options);
  if (data.replicates[0].group !== null) return data;
  if (paths.length % 2 === 1) {
    throw new InputError(
      `each plot needs two files, its true points and then its observed ones, but ${paths.at(-1)} has no partner`,
    );
  }
  const groups = [TRUE_GROUP, OBSERVED_GROUP];
  return {
    ...data,
    replicates: data.replicates.map((replicate, k) => ({ ...replicate, group: groups[k % 2] })),
  };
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
  return (listed) => openFile(resolve(dirname(table), listed), listed);
}

function withWarnings(outline: Outline | undefined, { replicates, warnings }: Dataset): Dataset {
  return { replicates, warnings: [...(outline?.warnings ?? []), ...warnings] };
}

function requireFile(path: string): SourceFile {
  const file = openFile(path);
  if (!file) throw new InputError(`${path}: there is no such file`);
  return file;
}

function openFile(path: string, name = path): SourceFile | undefined {
  try {
    const bytes = readFileSync(path);
    filesRead.add(identityOf(path));
    return { name, bytes };
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw new InputError(`${name}: ${code === 'EISDIR' ? 'this is a folder, not a file' : messageOf(error)}`);
  }
}
