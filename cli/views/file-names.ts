const MAX_NAME_LENGTH = 50;

/** Safe on any file system, and distinct even where case is ignored. The ending keeps them off the originals. */
export function fileNames(names: readonly string[], ending: string): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const words = name.normalize('NFC').match(/[\p{L}\p{N}_]+/gu) ?? ['stem'];
    const base = [...words.join('-')].slice(0, MAX_NAME_LENGTH).join('');
    let file = `${base}-${ending}`;
    for (let copy = 2; taken.has(file.toLowerCase()); copy++) file = `${base}-${copy}-${ending}`;
    taken.add(file.toLowerCase());
    return file;
  });
}
