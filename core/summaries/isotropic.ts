import type { Disc } from '../geometry/disc.ts';
import { norm, type Bounds } from '../geometry/points.ts';
import type { Window } from '../geometry/window.ts';
import { clamp } from '../numeric/special.ts';
import { NearbyOutline } from './nearby-outline.ts';

const TURN = 2 * Math.PI;
const RIGHT_ANGLE = Math.PI / 2;
/** One pair in a tight corner would otherwise outweigh all the rest. spatstat has the same cap. */
export const MAX_EDGE_WEIGHT = 100;

export function edgeWeight(share: number): number {
  return 1 / Math.max(share, 1 / MAX_EDGE_WEIGHT);
}

/** Circles about one point of a window at a time. */
export class Circles {
  private readonly outline = new NearbyOutline();
  private window: Window | undefined;
  private x = NaN;
  private y = NaN;

  /** No radius may then exceed `reach`. */
  centre(window: Window, x: number, y: number, reach: number): void {
    this.window = window;
    this.x = x;
    this.y = y;
    if (window.kind === 'polygon') this.outline.centre(window, x, y, reach);
  }

  /** The share of the circle that lies in the window. */
  share(radius: number): number {
    const { window, x, y } = this;
    switch (window?.kind) {
      case 'rectangle':
        return 1 - angleOutsideRectangle(window.bounds, x, y, radius) / TURN;
      case 'disc':
        return 1 - angleOutsideDisc(window, x, y, radius) / TURN;
      case 'polygon':
        return 1 - this.outline.angleOutside(window, radius) / TURN;
      case undefined:
        return NaN;
    }
  }

  /** The isotropic edge weight (Ripley 1977). */
  weight(radius: number): number {
    return edgeWeight(this.share(radius));
  }
}

function angleOutsideRectangle({ x0, x1, y0, y1 }: Bounds, x: number, y: number, radius: number): number {
  const left = halfArc(x - x0, radius);
  const right = halfArc(x1 - x, radius);
  const below = halfArc(y - y0, radius);
  const above = halfArc(y1 - y, radius);
  const countedTwice =
    cornerArc(left, below) + cornerArc(left, above) + cornerArc(right, below) + cornerArc(right, above);
  return 2 * (left + right + below + above) - countedTwice;
}

/** Half the angle that a line at distance `gap` cuts off a circle. */
function halfArc(gap: number, radius: number): number {
  return gap < radius ? Math.acos(Math.max(0, gap) / radius) : 0;
}

function cornerArc(first: number, second: number): number {
  return Math.max(0, first + second - RIGHT_ANGLE);
}

function angleOutsideDisc(disc: Disc, x: number, y: number, radius: number): number {
  const offset = norm(x - disc.centroid.x, y - disc.centroid.y);
  if (offset + radius <= disc.radius) return 0;
  const cosine = (disc.radius * disc.radius - offset * offset - radius * radius) / (2 * offset * radius);
  return 2 * Math.acos(clamp(cosine, -1, 1));
}
