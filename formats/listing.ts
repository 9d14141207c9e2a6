import { withContext } from '../core/errors.ts';
import { parseWindow } from '../core/geometry/window-text.ts';
import type { Window } from '../core/geometry/window.ts';
import type { GivenWindow } from './outline.ts';
import type { SourceFile } from './source.ts';

/** A file of points or an image, not yet read, with what a study's row or the command says of it. */
export interface Listed {
  readonly file: SourceFile;
  readonly group: string | null;
  readonly window: Window | undefined;
  /** What its window implies for reading it. */
  readonly reading?: GivenWindow['reading'];
  /** The study's row, for messages. */
  readonly row?: string;
}

export interface Listing {
  readonly entries: readonly Listed[];
  /** The name of the study table that lists them, if one does. */
  readonly table?: string;
  readonly warnings: readonly string[];
}

export function listFiles(files: readonly SourceFile[], given: Partial<GivenWindow> = {}): Listing {
  const { window, reading, warnings = [] } = given;
  return { entries: files.map((file) => ({ file, group: null, window, reading })), warnings };
}

/** Checks a group and a window's text that come from a program rather than from a study table. */
export function listGiven(given: {
  file: SourceFile;
  group?: string | null;
  window?: string | null;
}): Listed {
  const { file, group, window } = given;
  return {
    file,
    group: group?.trim() || null,
    window: window ? withContext(`${file.name}: window`, () => parseWindow(window)) : undefined,
  };
}

/** What to put before a message about the file. */
export function contextOf({ row }: Listed): string {
  return row === undefined ? '' : `${row}: `;
}
