import { FileNames, fileStem } from '../../formats/file-names.ts';

/** Safe on any file system, and distinct even where case is ignored. The ending keeps them off the originals. */
export function fileNames(names: readonly string[], ending: string): string[] {
  const stems = new FileNames();
  return names.map((name) => `${stems.claim(fileStem(name, 'stem'))}-${ending}`);
}
