import type { Point, Points } from './entry.ts';

/** Every tool works by presses, which a click, a tap or Enter makes alike. A drag is two. */

export type Tool = 'pan' | 'add' | 'move' | 'remove' | 'rectangle' | 'disc' | 'polygon';

/** What is under way. */
export interface Gesture {
  readonly tool: Tool;
  /** Those of a window, so far. */
  readonly corners: readonly Point[];
  /** The index of the point that is being moved. */
  readonly held?: number;
}

export interface Press extends Point {
  /** How near a point must be to count as pressed. */
  readonly reach: number;
}

export interface Pressed {
  readonly gesture: Gesture;
  readonly point?: { readonly index?: number; readonly place: Point | null };
  /** A finished window's text. */
  readonly window?: string;
}

export function pressed(gesture: Gesture, press: Press, points: Points): Pressed {
  const { tool, corners, held } = gesture;
  const [place, idle] = [
    { x: press.x, y: press.y },
    { tool, corners: [] },
  ];
  const isNear = (corner?: Point): boolean => corner !== undefined && distance(corner, place) <= press.reach;
  switch (tool) {
    case 'pan':
      return { gesture };
    case 'add':
      return { gesture, point: { place } };
    case 'remove': {
      const index = nearest(points, press);
      return index === undefined ? { gesture } : { gesture, point: { index, place: null } };
    }
    case 'move':
      if (held === undefined) return { gesture: { ...idle, held: nearest(points, press) } };
      return { gesture: idle, point: { index: held, place } };
    case 'polygon':
      if (!isNear(corners.at(0)) && !isNear(corners.at(-1)))
        return { gesture: { tool, corners: [...corners, place] } };
      return corners.length < 3 ? { gesture } : { gesture: idle, window: windowText(tool, corners) };
    default:
      if (corners.length === 0) return { gesture: { tool, corners: [place] } };
      return isNear(corners[0])
        ? { gesture }
        : { gesture: idle, window: windowText(tool, [corners[0], place]) };
  }
}

/** Whether a drag from here is the tool's; otherwise it moves the view. */
export function drags({ tool, corners, held }: Gesture, press: Press, points: Points): boolean {
  if (tool === 'move') return held === undefined && nearest(points, press) !== undefined;
  return (tool === 'rectangle' || tool === 'disc') && corners.length === 0;
}

export function nearest({ x, y }: Points, press: Press): number | undefined {
  let found: number | undefined;
  let least = press.reach ** 2;
  for (let i = 0; i < x.length; i++) {
    const squared = (x[i] - press.x) ** 2 + (y[i] - press.y) ** 2;
    if (squared <= least) [found, least] = [i, squared];
  }
  return found;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** From two opposite corners, a centre and a point on the rim, or a polygon's corners. */
export function windowText(shape: 'rectangle' | 'disc' | 'polygon', corners: readonly Point[]): string {
  const [a, b] = corners;
  if (shape === 'polygon') return `POLYGON ((${[...corners, a].map(({ x, y }) => `${x} ${y}`).join(', ')}))`;
  if (shape === 'disc') return `disc:${a.x},${a.y},${Number(distance(a, b).toPrecision(5))}`;
  return `rect:${Math.min(a.x, b.x)},${Math.max(a.x, b.x)},${Math.min(a.y, b.y)},${Math.max(a.y, b.y)}`;
}
