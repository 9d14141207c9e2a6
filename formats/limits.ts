import { InputError } from '../core/errors.ts';

/** Each is checked before the work that it bounds. */
export const LIMITS = {
  /** Of one table, and the points of one dataset. */
  rows: 5_000_000,
  patterns: 10_000,
  /** A JavaScript string ends at 536 MB. */
  textMegabytes: 500,
  /** Of a workbook, up to the last value of each row. */
  cells: 50_000_000,
  /** Of everything that is unpacked for one dataset. */
  packedFiles: 10_000,
  unpackedMegabytes: 1000,
} as const;

/** Unlike a damaged file in a zip, which may never be needed, this stops the whole reading. */
export class LimitError extends InputError {}

/** `what` has # where the amount goes. */
export function requireWithin(
  limit: keyof typeof LIMITS,
  amount: number,
  what: string,
  remedy: string,
): void {
  if (amount <= LIMITS[limit]) return;
  const [found, most] = [Math.ceil(amount), LIMITS[limit]].map((count) => count.toLocaleString('en'));
  throw new LimitError(`${what.replace('#', found)}, and the limit is ${most}; ${remedy}`);
}
