export interface Holding {
  readonly contains: string;
  readonly mode: 'insensitive';
}

/** A filter for each word of a user's text. Prisma passes LIKE's wildcards through, so they are escaped here. */
export function wordsOf(search = ''): Holding[] {
  // Postgres refuses a NUL, and no stored name has one.
  const words = new Set(search.match(/[^\s\0]+/g));
  return [...words].map((word) => ({ contains: word.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' }));
}
