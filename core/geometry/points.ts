export interface Point {
  x: number;
  y: number;
}

/** Coordinates as two columns of equal length. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export interface Bounds {
  readonly x0: number;
  readonly x1: number;
  readonly y0: number;
  readonly y1: number;
}

export function toPoints(x: ArrayLike<number>, y: ArrayLike<number>): Points {
  return { x: Float64Array.from(x), y: Float64Array.from(y) };
}

export function fromList(list: readonly Point[]): Points {
  return { x: Float64Array.from(list, ({ x }) => x), y: Float64Array.from(list, ({ y }) => y) };
}

export function boundsOf({ x, y }: Points): Bounds {
  let [x0, x1, y0, y1] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < x.length; i++) {
    x0 = Math.min(x0, x[i]);
    x1 = Math.max(x1, x[i]);
    y0 = Math.min(y0, y[i]);
    y1 = Math.max(y1, y[i]);
  }
  return { x0, x1, y0, y1 };
}

export function centreOf({ x0, x1, y0, y1 }: Bounds): Point {
  return { x: (x0 + x1) / 2, y: (y0 + y1) / 2 };
}

/** `Math.hypot` guards against overflow and is several times slower. */
export function norm(dx: number, dy: number): number {
  return Math.sqrt(dx * dx + dy * dy);
}
