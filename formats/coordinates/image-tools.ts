import { keyOf } from './column-names.ts';
import type { Layout } from './layout.ts';

/** The x columns of napari, scikit-image, QuPath, TrackMate and CellProfiler. */
const X_NAMES =
  /^((axis|centroid)[-_.]\d|bbox-1|Centroid X (.?m|px)|POSITION_X|(Location|AreaShape)_Center_X)$/;
const IMAGEJ_MEASURES = /^(XM|BX|Mean|StdDev|IntDen|Perim\.|Circ\.|Feret|%Area|Slice|Counter)$/;

/** Whether the header is that of a program which measures images, where y runs down. */
export function isFromImage({ names, x, y, box }: Layout): boolean {
  if (X_NAMES.test(names[x]) || /\b(px|pixels?)\b/i.test(names[x].replaceAll('_', ' '))) return true;
  if (box && (/top$/.test(keyOf(names[y])) || names.some((name) => /^(image|img|filename)/i.test(name))))
    return true;
  // ImageJ numbers its rows under a blank name.
  const isMeasure = (name: string): boolean =>
    IMAGEJ_MEASURES.test(name) || (names[0] === '' && /^(Area|Label)$/.test(name));
  return /^(X|XM|BX)$/.test(names[x]) && names.some(isMeasure);
}
