import { foldName, keyOf } from './column-names.ts';
import type { Layout } from './layout.ts';

/** The x columns of napari, scikit-image, QuPath, TrackMate and CellProfiler. */
const X_NAMES =
  /^((axis|centroid)[-_. ]\d|bbox-1|centroid x (.?m|px)|position_x|(location|areashape)_center_x)$/;
const IMAGEJ_MEASURES = /^(xm|bx|stddev|intden|perim\.|circ\.|feret|%area)$/;
/** These mark ImageJ only beside its capital X and its unnamed column of row numbers, as anyone may use them. */
const COMMON_MEASURES = /^(Area|Mean|Label|Slice|Counter)$/;

/** Whether the header is that of a program which measures images, where y runs down. */
export function isFromImage({ names, x, y, box }: Layout): boolean {
  const folded = names.map(foldName);
  if (X_NAMES.test(folded[x]) || /\b(px|pixels?)\b/.test(folded[x].replaceAll('_', ' '))) return true;
  if (box && (keyOf(names[y]).endsWith('top') || folded.some((name) => /^(image|img|filename)/.test(name))))
    return true;
  if (/^(x|xm|bx)$/.test(folded[x]) && folded.some((name) => IMAGEJ_MEASURES.test(name))) return true;
  return names[0] === '' && names[x] === 'X' && names.some((name) => COMMON_MEASURES.test(name));
}
