import { clipToRegion } from './convex-overlap.ts';
import { Disc } from './disc.ts';
import { edgesOf } from './edges.ts';
import { fromList, norm, toPoints, type Bounds, type Point, type Points } from './points.ts';
import { Polygon } from './polygon.ts';
import { Rectangle } from './rectangle.ts';
import { boundaryPoints, type Window } from './window.ts';

/** A polygon with this many sides misses 0.01 % of its circle's area. */
const DISC_SIDES = 256;

/** The part of a window within a box. It throws an InputError if that is empty or falls into pieces. */
export function clippedTo(window: Window, { x0, x1, y0, y1 }: Bounds): Window {
  const own = window.bounds;
  if (own.x0 >= x0 && own.x1 <= x1 && own.y0 >= y0 && own.y1 <= y1) return window;
  if (window.kind === 'rectangle') {
    return new Rectangle(
      Math.max(x0, own.x0),
      Math.min(x1, own.x1),
      Math.max(y0, own.y0),
      Math.min(y1, own.y1),
    );
  }
  const box = [-1, 0, -x0, 1, 0, x1, 0, -1, -y0, 0, 1, y1];
  const rings = ringsOf(window).map(({ x, y }) =>
    clipToRegion(
      [...x].flatMap((value, i) => [value, y[i]]),
      box,
    ),
  );
  return new Polygon(
    rings
      .filter(({ length }) => length > 0)
      .map((ring) =>
        toPoints(
          ring.filter((_, i) => i % 2 === 0),
          ring.filter((_, i) => i % 2 === 1),
        ),
      ),
  );
}

export function scaledWindow(window: Window, factor: number): Window {
  const { x0, x1, y0, y1 } = window.bounds;
  switch (window.kind) {
    case 'rectangle':
      return new Rectangle(factor * x0, factor * x1, factor * y0, factor * y1);
    case 'disc':
      return new Disc(factor * window.centroid.x, factor * window.centroid.y, factor * window.radius);
    case 'polygon':
      return mappedWindow(window, (x, y) => ({ x: factor * x, y: factor * y }));
  }
}

/** A map that bends lines needs the sides cut into pieces no longer than `step`. */
export function mappedWindow(window: Window, map: (x: number, y: number) => Point, step = Infinity): Polygon {
  const vertices = (ring: Points): Point[] =>
    edgesOf(ring).flatMap(({ ax, ay, bx, by }) => {
      const pieces = Math.max(1, Math.ceil(norm(bx - ax, by - ay) / step));
      return Array.from({ length: pieces }, (_, k) =>
        map(ax + ((bx - ax) * k) / pieces, ay + ((by - ay) * k) / pieces),
      );
    });
  return new Polygon(ringsOf(window).map((ring) => fromList(vertices(ring))));
}

function ringsOf(window: Window): readonly Points[] {
  if (window.kind === 'polygon') return window.rings;
  if (window.kind === 'disc') return [fromList(boundaryPoints(window, DISC_SIDES))];
  return [fromList(window.edges.map(({ ax, ay }) => ({ x: ax, y: ay })))];
}
