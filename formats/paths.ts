import { posix } from 'node:path';

export function withSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

/** One spelling for comparing paths: macOS stores an accent apart from its letter. */
export function normalisePath(path: string): string {
  return posix.normalize(withSlashes(path)).normalize('NFC');
}

export function baseName(path: string): string {
  return posix.basename(normalisePath(path));
}

/** Where `path` leads when it is written inside the file `from`. */
export function resolveFrom(from: string, path: string): string {
  return posix.join(posix.dirname(normalisePath(from)), normalisePath(path));
}

/** File names without folder and extension, made distinct. */
export function uniqueNames(paths: readonly string[]): string[] {
  return withoutRepeats(paths.map(stemOf));
}

export function stemOf(path: string): string {
  return posix.parse(baseName(path).replace(/\.gz$/i, '')).name || 'points';
}

/** A repeat gets the first free suffix of -2, -3 and so on. */
export function withoutRepeats(stems: readonly string[]): string[] {
  const taken = new Set(stems);
  const lastSuffix = new Map<string, number>();
  return stems.map((stem) => {
    let suffix = lastSuffix.get(stem);
    if (suffix === undefined) {
      lastSuffix.set(stem, 1);
      return stem;
    }
    do suffix++;
    while (taken.has(`${stem}-${suffix}`));
    lastSuffix.set(stem, suffix);
    taken.add(`${stem}-${suffix}`);
    return `${stem}-${suffix}`;
  });
}
