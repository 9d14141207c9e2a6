import type { Position } from './shape.ts';

/** With these, an oval's area is right to 0.02 %. */
const STEPS_A_QUARTER = 45;
const STEPS_A_CURVE = 16;
/** The numbers that follow each of java.awt.geom.PathIterator's codes: move, line, quadratic, cubic and close. */
const ARGUMENTS = [2, 2, 4, 6, 0];

/** `arc` is the diameter of the corners: 0 for a rectangle, and Infinity for an oval. */
export function roundedRectangle(
  x: number,
  y: number,
  width: number,
  height: number,
  arc: number,
): Position[] {
  const [rx, ry] = [Math.min(arc, width) / 2, Math.min(arc, height) / 2];
  const [left, right, top, bottom] = [x + rx, x + width - rx, y + ry, y + height - ry];
  const centres = [
    [right, bottom],
    [left, bottom],
    [left, top],
    [right, top],
  ];
  if (arc === 0) return centres;
  // An oval's quarters share their ends.
  const length = STEPS_A_QUARTER + (arc === Infinity ? 0 : 1);
  return centres.flatMap(([cx, cy], quarter) =>
    Array.from({ length }, (_, step) => {
      const angle = (Math.PI / 2) * (quarter + step / STEPS_A_QUARTER);
      return [cx + rx * Math.cos(angle), cy + ry * Math.sin(angle)];
    }),
  );
}

/** The rings of a composite ROI, or undefined if the numbers are no path. */
export function tracePath(path: readonly number[]): Position[][] | undefined {
  const rings: Position[][] = [];
  for (let at = 0; at < path.length;) {
    const code = path[at++];
    const count = ARGUMENTS[code] as number | undefined;
    if (count === undefined || at + count > path.length) return undefined;
    const controls = Array.from({ length: count / 2 }, (_, k) => path.slice(at + 2 * k, at + 2 * k + 2));
    at += count;
    if (code === 0) rings.push([]);
    const ring = rings.at(-1);
    if (!ring) return undefined;
    if (controls.length <= 1) ring.push(...controls);
    else {
      const curve = [ring[ring.length - 1], ...controls];
      for (let step = 1; step <= STEPS_A_CURVE; step++) ring.push(onCurve(curve, step / STEPS_A_CURVE));
    }
  }
  return rings;
}

/** De Casteljau's construction of a Bézier curve. */
function onCurve(controls: readonly Position[], t: number): Position {
  if (controls.length === 1) return controls[0];
  const between = controls
    .slice(1)
    .map((next, i) => next.map((value, axis) => (1 - t) * controls[i][axis] + t * value));
  return onCurve(between, t);
}
