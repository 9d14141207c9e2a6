import { mkdir, readFile, realpath, rename, stat, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError, messageOf } from '../../core/errors.ts';

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && 'code' in error && codes.includes(String(error.code));
}

export async function readIfPresent(file: string): Promise<string | undefined> {
  try {
    return await readFile(file, 'utf8');
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return undefined;
    throw error;
  }
}

/** Writes a file for its owner's eyes only. A crash leaves all of it or none. */
export async function writeSecret(file: string, text: string): Promise<void> {
  await writeFile(`${file}.new`, text, { mode: 0o600, flush: true });
  await rename(`${file}.new`, file);
}

/** Creates the data directory if need be and returns its real path. An existing one keeps its mode. */
export async function openDataDirectory(dataDir: string): Promise<string> {
  try {
    await mkdir(join(dataDir, 'logs'), { recursive: true, mode: 0o700 });
    return await realpath(dataDir);
  } catch (error) {
    throw unusableDataDirectory(dataDir, error);
  }
}

export function unusableDataDirectory(dataDir: string, cause: unknown): InputError {
  return new InputError(
    `Cannot keep data in ${dataDir} (${messageOf(cause)}). Give --data a directory that you can write to.`,
  );
}

/** The same for every path to a directory, and different for a copy of it. */
export async function directoryIdentity(directory: string): Promise<string> {
  const { dev, ino } = await stat(directory, { bigint: true });
  return `${dev}-${ino}`;
}

export function cacheDirectory(): string {
  const { STIPPLE_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(STIPPLE_CACHE || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'stipple'));
}
