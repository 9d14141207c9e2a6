import { TRAINING_GROUP } from '../core/dataset.ts';
import { InputError } from '../core/errors.ts';
import type { Window } from '../core/geometry/window.ts';
import { formatWindow } from '../core/geometry/window-text.ts';
import { imageNames } from '../formats/image/dataset.ts';
import type { Listing } from '../formats/listing.ts';
import { requireFile } from './files.ts';

/** The images of an analysis of images, and the options that refer to them. */
export interface ImageInputs {
  readonly listing: Listing;
  readonly window?: string;
  readonly training?: string;
}

/** `listed` has only the windows of a study's rows; `window` and `training` are the flags'. */
export function imageInputs(
  listed: Listing,
  window: Window | undefined,
  training: string | undefined,
): ImageInputs {
  if (listed.entries.length === 0) throw new InputError(`${listed.table}: the table lists no files`);
  // The option would override the rows' windows, where the flag is only for rows that have none.
  const isFallback = listed.entries.some((entry) => entry.window);
  const entries = listed.entries.map((entry) =>
    isFallback ? { ...entry, window: entry.window ?? window } : entry,
  );
  if (training !== undefined)
    entries.push({ file: requireFile(training), group: TRAINING_GROUP, window: undefined });
  const listing = { ...listed, entries };
  return {
    listing,
    window: window && !isFallback ? formatWindow(window) : undefined,
    training: training === undefined ? undefined : imageNames(listing).at(-1),
  };
}
