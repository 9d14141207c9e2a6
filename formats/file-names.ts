import { extname } from 'node:path';

const MAX_STEM_LENGTH = 50;
/** What some file system refuses, or reads as a folder. */
const UNSAFE = /[\\/:*?"<>|\p{Cc}]/gu;

/** A user's text as the start of a file name that is safe on any file system, in a zip and in a header. */
export function fileStem(text: string, fallback: string): string {
  const words = text.normalize('NFC').match(/[\p{L}\p{N}_]+/gu) ?? [fallback];
  return [...words.join('-')].slice(0, MAX_STEM_LENGTH).join('');
}

export function archiveName(projectName: string): string {
  return `${fileStem(projectName, 'project')}.stipple.zip`;
}

/** The names of one folder's files, which stay inside it, and distinct even where case is ignored. */
export class FileNames {
  private readonly taken = new Set<string>();

  /** `wanted`, or else that with a number, from 2, before its extension. */
  claim(wanted: string, avoid: (name: string) => boolean = () => false): string {
    let name = wanted.replace(UNSAFE, '-');
    const extension = extname(name);
    const stem = name.slice(0, name.length - extension.length);
    for (let copy = 2; this.taken.has(name.toLowerCase()) || avoid(name); copy++)
      name = `${stem}-${copy}${extension}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}
