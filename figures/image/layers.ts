import type { Box, Coordinates } from '../pattern.ts';
import type { Layer, Screen } from './overlay.ts';

/** Bright, and edged in a dark colour, so that they show on any image. They stay distinct with colour blindness. */
export const BRIGHT = { blue: '#22c7ff', orange: '#ff7a1a', yellow: '#ffd60a', pink: '#ff8ad8' } as const;
const EDGE = '#10161c';
/** A browser's time to fill one path grows faster than the path's length. */
const MARKS_PER_PATH = 250;
/** In a greater crowd, the edges would black the image out. */
const MOST_EDGED = 20_000;

/** The image of the unit circle under a linear map, about (x, y). Its axes need not be at right angles. */
export interface Ellipse {
  readonly x: number;
  readonly y: number;
  readonly axes: readonly (readonly [dx: number, dy: number])[];
}

export function dots({ x, y }: Coordinates, colour: string, largest = 4.5): Layer {
  return (screen) => {
    // A round cap on a line of no length is a dot.
    const marks = x.map((_, i) => `M${at(screen, x[i], y[i])}h0`);
    return edged(marks, colour, Math.min(largest, Math.max(0.8, spacing(screen, x.length) / 4)));
  };
}

export function circles({ x, y }: Coordinates, radii: readonly number[], colour: string): Layer {
  return (screen) => {
    const marks = radii.map((radius, i) => {
      const r = screen.unit * radius;
      if (r < 1) return `M${at(screen, x[i], y[i])}h0`;
      const [arc, diameter] = [`a${r.toFixed(1)} ${r.toFixed(1)} 0 1 0 `, 2 * Number(r.toFixed(1))];
      return `M${at(screen, x[i] - radius, y[i])}${arc}${diameter} 0${arc}${-diameter} 0`;
    });
    return edged(marks, colour, lineWidth(screen, marks.length));
  };
}

/** Each path's vertices, joined in order. Without `width`, the more there are the thinner. */
export function lines(paths: readonly Coordinates[], colour: string, width?: number): Layer {
  return (screen) =>
    edged(
      paths.map((path) => traced(screen, path)),
      colour,
      width ?? lineWidth(screen, paths.length),
    );
}

/** Translucent, so that the image shows through. */
export function tint(rings: readonly Coordinates[], colour: string, opacity: number): Layer {
  return (screen) => [
    { d: rings.map((ring) => traced(screen, ring)).join(''), fill: colour, 'fill-opacity': opacity },
  ];
}

export function boxRing({ x0, x1, y0, y1 }: Box): Coordinates {
  return { x: [x0, x1, x1, x0, x0], y: [y0, y0, y1, y1, y0] };
}

export function ellipseRing({ x, y, axes: [first, second] }: Ellipse): Coordinates {
  const turn = aroundCircle(32);
  const along = (centre: number, k: number): number[] =>
    turn.map(([cos, sin]) => centre + cos * first[k] + sin * second[k]);
  return { x: along(x, 0), y: along(y, 1) };
}

/** Cosines and sines, ending where they began. */
export function aroundCircle(steps: number): [number, number][] {
  return Array.from({ length: steps + 1 }, (_, k) => direction((360 * k) / steps));
}

/** The unit step in an image, whose y is down, at an angle that is anticlockwise as seen. */
export function direction(degrees: number): [number, number] {
  return [Math.cos((degrees * Math.PI) / 180), -Math.sin((degrees * Math.PI) / 180)];
}

function at(screen: Screen, x: number, y: number): string {
  return `${screen.x(x).toFixed(1)} ${screen.y(y).toFixed(1)}`;
}

function traced(screen: Screen, { x, y }: Coordinates): string {
  return `M${x.map((_, i) => at(screen, x[i], y[i])).join('L')}`;
}

function spacing({ area }: Screen, count: number): number {
  return Math.sqrt(area / count);
}

function lineWidth(screen: Screen, count: number): number {
  return Math.min(1.8, Math.max(0.8, spacing(screen, count) / 30));
}

function edged(marks: readonly string[], colour: string, width: number): ReturnType<Layer> {
  const paths = Array.from({ length: Math.ceil(marks.length / MARKS_PER_PATH) }, (_, k) =>
    marks.slice(k * MARKS_PER_PATH, (k + 1) * MARKS_PER_PATH).join(''),
  );
  const edge = {
    stroke: EDGE,
    'stroke-opacity': 0.75,
    'stroke-width': (width + Math.min(1.6, width)).toFixed(1),
  };
  const core = { stroke: colour, 'stroke-width': width.toFixed(1) };
  return (marks.length > MOST_EDGED ? [core] : [edge, core]).flatMap((paint) =>
    paths.map((d) => ({ d, ...paint })),
  );
}
