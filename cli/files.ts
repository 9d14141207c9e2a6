import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../core/errors.ts';
import { isImage, SIGNATURE_LENGTH } from '../formats/image/kind.ts';
import type { SourceFile } from '../formats/source.ts';

/** Every file that this command has read, including those that a study table lists. */
const filesRead = new Set<string>();

export function wasRead(path: string): boolean {
  return existsSync(path) && filesRead.has(identityOf(path));
}

export function hasReadFiles(): boolean {
  return filesRead.size > 0;
}

/** The same through any link, and in any letter case that the file system ignores. */
function identityOf(path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `${dev}:${ino}`;
}

export function requireFile(path: string): SourceFile {
  const file = openFile(path);
  if (!file) throw new InputError(`${path}: there is no such file`);
  return file;
}

/** A folder that `--out` wrote stands for its result. */
export function openFile(path: string, name = path): SourceFile | undefined {
  try {
    const file = { name, bytes: readFileSync(path) };
    filesRead.add(identityOf(path));
    return isImage(file) && statSync(path).isFile() ? onDemand(path, name, file.bytes) : file;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    if (code !== 'EISDIR') throw new InputError(`${name}: ${messageOf(error)}`);
    const result = openFile(join(path, 'result.json'), join(name, 'result.json'));
    if (!result) throw new InputError(`${name}: this is a folder, not a file`);
    return result;
  }
}

/** A study's images may not fit in memory together, so each is read again when it is needed. */
function onDemand(path: string, name: string, bytes: Uint8Array): SourceFile {
  return {
    name,
    head: new Uint8Array(bytes.subarray(0, SIGNATURE_LENGTH)),
    get bytes() {
      return readFileSync(path);
    },
  };
}

/** What `--json` printed. Windows PowerShell redirects output as UTF-16, behind a byte-order mark. */
export function parseResultFile(bytes: Uint8Array): unknown {
  return JSON.parse(new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes));
}
