import { execFile } from 'node:child_process';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { delimiter, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';

export const PLATFORM = `${process.platform}-${process.arch}`;

export function onPath(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => folder !== '');
  return folders.map((folder) => resolve(folder, program)).find(isExecutable);
}

export function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * Has `make` create a file or folder under another name, so that it appears whole or not at all, and for every user to
 * run. Concurrent callers at worst make it twice. `make` may leave other files beside its draft.
 */
export async function installOnce(
  destination: string,
  make: (draft: string) => Promise<unknown>,
): Promise<string> {
  if (existsSync(destination)) return destination;
  await mkdir(dirname(destination), { recursive: true });
  const scratch = await mkdtemp(join(dirname(destination), '.draft-'));
  try {
    const draft = join(scratch, 'made');
    await make(draft);
    await promisify(execFile)('/bin/chmod', ['-R', 'a+rX,go-w', draft]);
    await rename(draft, destination);
  } catch (error) {
    if (!existsSync(destination)) throw error;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
  return destination;
}
