import { findBoxes, type BoxEnd } from './boxes.ts';

/** Two columns, by index from 0, that may hold the coordinates. */
export interface ColumnPair {
  readonly x: number;
  readonly y: number;
  /** Why the choice deserves a second look, if it does. */
  readonly doubt?: string;
  /** Where x and y are a corner of a box, the rest of it. */
  readonly box?: BoxEnd;
}

const UNIT =
  /^([nμumcdk]?m|(nano|micro|milli|centi|deci|kilo)?met(er|re)s?|microns?|px|pix|pixels?|in|inch(es)?|ft|feet|units?|au|deg|degrees?)$/;
/** What may stand beside the letter of an axis without changing its meaning. */
const PLAIN_QUALIFIER = /^(centroid|cent(er|re)|pos(ition)?|coord(inate)?s?|loc(ation)?|point|utm)+$/;
const LONGITUDE = /^(decimal|gps|wgs84)?(lon|long|lng|longitude)(dd|dec|decimal|wgs84|e)?$/;
const LATITUDE = /^(decimal|gps|wgs84)?(lat|latitude)(dd|dec|decimal|wgs84|n)?$/;
const COMPASS: Partial<Record<string, string>> = { easting: 'x', east: 'x', northing: 'y', north: 'y' };

/** The best-named pairs of x and y columns: none, one, or several that are equally good. */
export function findCoordinateColumns(header: readonly string[]): ColumnPair[] {
  const keys = header.map(keyOf);
  const [bare, qualified, other]: ColumnPair[][] = [[], [], []];
  keys.forEach((key, x) => {
    const partners = [key.replace(/^x/, 'y'), key.replace(/x$/, 'y')].filter((partner) => partner !== key);
    if (partners.length === 0) return;
    keys.forEach((partner, y) => {
      if (!partners.includes(partner)) return;
      if (key === 'x') bare.push({ x, y });
      else if (PLAIN_QUALIFIER.test(key.replace(/^x|x$/, ''))) qualified.push({ x, y });
      else other.push({ x, y, doubt: 'no columns are named just x and y' });
    });
  });
  const boxes = findBoxes(keys);
  const corners = boxes.flatMap(({ x, box }) => [x, box?.x]);
  const others = other.filter(({ x }) => !corners.includes(x));
  const ranked = [bare, qualified, others, arrayAxes(header), boxes, lonLatColumns(keys)];
  const best = ranked.find((pairs) => pairs.length > 0) ?? [];
  // R names a column of row numbers "X", so x and y are the pair in "X,x,y".
  const alike = best.filter(({ x, y }) => header[x].replace(/x/, 'y').replace(/X/, 'Y') === header[y]);
  return alike.length === 1 ? alike : best;
}

/** The columns that the user named: spelled exactly, or else in any case, or else without their units. */
export function findNamedColumns(header: readonly string[], names: readonly [string, string]): ColumnPair[] {
  const spellings = [(name: string) => name.trim().normalize('NFC'), foldName, keyOf];
  const [xs, ys] = names.map((name) => {
    const matches = spellings.map((spell) =>
      [...header.keys()].filter((i) => spell(name) !== '' && spell(header[i]) === spell(name)),
    );
    return matches.find((found) => found.length > 0) ?? [];
  });
  return xs.flatMap((x) => ys.map((y) => ({ x, y })));
}

export function isLonLat(xName = '', yName = ''): boolean {
  return LONGITUDE.test(keyOf(xName)) && LATITUDE.test(keyOf(yName));
}

/** A cell of a row of units: a unit, anything without digits in brackets, or the rule under a heading. */
export function isUnit(cell: string | undefined): boolean {
  return cell !== undefined && (UNIT.test(foldName(cell)) || /^([([]\D*[)\]]|:?[-=]{3,}:?)$/.test(cell));
}

/** Names that R, MATLAB, pandas and spreadsheets make up for a table that has none. */
export function isPlaceholder(name: string): boolean {
  return /^((v|x|var|col|column) ?\d+)?$/i.test(name);
}

export function foldName(name: string): string {
  return name.normalize('NFKC').trim().toLowerCase();
}

/** "Centroid X (µm)" and "centroid_x_mm" both become "centroidx". */
export function keyOf(name: string): string {
  return foldName(name)
    .replace(/(?<=\S\s?)[([].*[)\]]/s, '')
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => !UNIT.test(word))
    .map((word) => (Object.hasOwn(COMPASS, word) ? COMPASS[word] : word))
    .join('');
}

function lonLatColumns(keys: readonly string[]): ColumnPair[] {
  const [xs, ys] = [LONGITUDE, LATITUDE].map((name) => [...keys.keys()].filter((i) => name.test(keys[i])));
  return xs.flatMap((x) => ys.map((y) => ({ x, y })));
}

/** napari and scikit-image number their axes in array order, so x is the last and y the one before. */
function arrayAxes(header: readonly string[]): ColumnPair[] {
  const names = header.map((name) => foldName(name).replace(/^(axis|centroid)[-_. ]/, 'axis-'));
  const axes: number[] = [];
  while (names.includes(`axis-${axes.length}`)) axes.push(names.indexOf(`axis-${axes.length}`));
  if (axes.length < 2) return [];
  const [y, x] = axes.slice(-2);
  return [{ x, y, doubt: axes.length > 2 ? 'the points have more than two axes' : undefined }];
}
