import type { ReadOptions } from '../source.ts';
import { foldName, keyOf } from './column-names.ts';
import { nameColumn, type Layout } from './layout.ts';

/** The x columns of napari, scikit-image, QuPath and CellProfiler. */
const X_NAMES = /^((axis|centroid)[-_. ]\d|bbox-1|centroid x (.?m|px)|(location|areashape)_center_x)$/;
/** Others use this name too, but not in capitals. */
const TRACKMATE_X = 'POSITION_X';
const IMAGEJ_MEASURES = /^(xm|bx|stddev|intden|perim\.|circ\.|feret|%area)$/;
/** These mark ImageJ only beside its capital X and its unnamed column of row numbers, as anyone may use them. */
const COMMON_MEASURES = /^(Area|Mean|Label|Slice|Counter)$/;

/** Whether y runs down, with a warning where the header only hints at that. */
export function judgeYAxis(
  layout: Layout,
  coordinates: ReadOptions['coordinates'],
): { yDown: boolean; warnings: string[] } {
  if (isFromImageTool(layout)) return { yDown: true, warnings: [] };
  if (coordinates === 'lonlat' || !hintsAtImage(layout)) return { yDown: false, warnings: [] };
  const warning =
    `the header suggests an image, so ${nameColumn(layout.names, layout.y)} was taken to run down; ` +
    'if it runs up, call the coordinates just x and y';
  return { yDown: true, warnings: [warning] };
}

function isFromImageTool({ names, x }: Layout): boolean {
  const folded = names.map(foldName);
  if (X_NAMES.test(folded[x]) || names[x] === TRACKMATE_X) return true;
  if (/^(x|xm|bx)$/.test(folded[x]) && folded.some((name) => IMAGEJ_MEASURES.test(name))) return true;
  return names[0] === '' && names[x] === 'X' && names.some((name) => COMMON_MEASURES.test(name));
}

function hintsAtImage({ names, x, y, box }: Layout): boolean {
  const folded = names.map(foldName);
  if (folded[x] === 'position_x' || /\b(px|pixels?)\b/.test(folded[x].replaceAll('_', ' '))) return true;
  if (!box) return false;
  return keyOf(names[y]).endsWith('top') || folded.some((name) => /^(image|img|filename)/.test(name));
}
