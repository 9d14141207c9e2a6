import { InputError } from '../../core/errors.ts';

export const MAX_ARCHIVE_BYTES = 16e9;
export const MAX_UNPACKED_BYTES = 32e9;
/** A run takes up to six, a dataset two, and a backdrop one. */
export const MAX_FILES = 200_000;
/** For whatever is stored as one value: a document, a pattern, a checkpoint or a segment's draws. */
export const MAX_PART_BYTES = 250e6;
/** For a dataset's points or samples, or a run's pictures, which are stored together. */
export const MAX_DATASET_BYTES = 4e9;

/** The archive may be sound, and worth keeping. */
export class OverLimit extends InputError {}

export function requireWithin(bytes: number, limit: number, subject: string): void {
  if (bytes > limit) throw new OverLimit(`${subject} is over the limit of ${limit / 1e9} GB`);
}
