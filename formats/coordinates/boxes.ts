import type { Points } from '../../core/geometry/points.ts';

/** The columns that complete a box whose corner is known. */
export interface BoxEnd {
  readonly x: number;
  readonly y: number;
  /** Width and height, rather than the opposite corner. Undefined where the names do not say. */
  readonly isSize: boolean | undefined;
}

const CORNERS = [
  'xmin ymin xmax ymax',
  'minx miny maxx maxy',
  'left top right bottom',
  'x1 y1 x2 y2',
  'x0 y0 x1 y1',
  'xtl ytl xbr ybr',
  'mincol minrow maxcol maxrow',
  'bbox1 bbox0 bbox3 bbox2',
];
const SIZES = ['xmin ymin', 'minx miny', 'left top', 'bx by', 'x1 y1', 'x y'].flatMap((corner) => [
  `${corner} width height`,
  `${corner} w h`,
]);
const PREFIX = /^(boundingbox|bbox|box|bb)(?=[a-z])/;

/** `keys` are column names without case, units and punctuation. Gives the one best box, if any. */
export function findBoxes(keys: readonly string[]): { x: number; y: number; box: BoxEnd }[] {
  // scikit-image numbers the six sides of a box in a stack in another order.
  if (keys.includes('bbox4')) return [];
  const bare = keys.map((key) => (/^bbox\d$/.test(key) ? key : key.replace(PREFIX, '')));
  for (const names of [...CORNERS, ...SIZES]) {
    const columns = names.split(' ').map((name) => bare.indexOf(name));
    const [x, y, endX, endY] = columns;
    if (!columns.includes(-1)) return [{ x, y, box: { x: endX, y: endY, isSize: SIZES.includes(names) } }];
  }
  return [];
}

/** What the name of a box's third column says that it is. */
export function namesSize(key: string): boolean | undefined {
  if (/(width|^w|size)$/.test(key.replace(PREFIX, ''))) return true;
  return /max|right|x[12]$|xbr/.test(key) ? false : undefined;
}

/** Unnamed columns are a second corner if they never lie before the first. */
export function centresOf(
  corner: Points,
  end: Points,
  named: boolean | undefined,
): Points & { isSize: boolean } {
  const isSize = named ?? corner.x.some((x, i) => end.x[i] < x || end.y[i] < corner.y[i]);
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    corner[axis].map((start, i) => (isSize ? start + end[axis][i] / 2 : (start + end[axis][i]) / 2)),
  );
  return { x, y, isSize };
}
