import * as Plot from '@observablehq/plot';
import { INK, MUTED, type Figure, type PointShape } from '../figure.ts';
import { boxOf, outlineMarks, type Box, type Coordinates } from '../pattern.ts';
import { formatRoughly } from '../words.ts';

export type Outline = readonly Coordinates[];

/** The rings that trace a window, given its text. The host supplies it, as figures hold no geometry. */
export type Outlines = (window: string) => Outline;

export interface Place {
  readonly x: number;
  readonly y: number;
}

/** With more points, their symbols run together. */
const MOST_POINTS = 900;
const SYMBOLS = {
  dot: 'circle',
  ring: 'circle',
  triangle: 'triangle',
  cross: 'times',
  square: 'square',
} as const;

export function placesOf({ x, y }: Coordinates): Place[] {
  return x.map((_, i) => ({ x: x[i], y: y[i] }));
}

/** A map to scale. A crowded one is cropped, since thinning would hide which points are neighbours. */
export class PointMap {
  /** For the end of a title. */
  readonly note: string;
  readonly box: Box;
  private readonly symbolScale: number;

  /** `crowd` is the largest set of points that will be drawn. With more than `most`, half that many are kept. */
  constructor(
    private readonly outline: Outline,
    crowd: readonly Place[],
    most = MOST_POINTS,
  ) {
    const whole = boxOf(outline);
    const isCropped = crowd.length > most;
    this.box = isCropped ? middleOf(whole, crowd, most / 2) : whole;
    this.note = isCropped ? ', middle part only' : '';
    this.symbolScale = Math.min(1, Math.max(0.7, Math.sqrt(300 / crowd.length)));
  }

  points(places: readonly Place[], shape: PointShape, colour: string, radius: number): Plot.Markish {
    const paint =
      shape === 'dot' || shape === 'triangle' ? { fill: colour } : { stroke: colour, strokeWidth: 1.2 };
    const shown = places.filter((place) => this.holds(place));
    return Plot.dot(shown, {
      x: 'x',
      y: 'y',
      symbol: SYMBOLS[shape],
      r: radius * this.symbolScale,
      ...paint,
    });
  }

  links(ends: readonly (readonly Place[])[], options: Plot.LinkOptions): Plot.Markish {
    const shown = ends.filter((both) => both.some((place) => this.holds(place)));
    const [x1, y1, x2, y2] = [0, 1].flatMap((end) =>
      (['x', 'y'] as const).map((axis) => shown.map((both) => both[end][axis])),
    );
    return Plot.link(shown, { x1, y1, x2, y2, strokeWidth: 1, ...options });
  }

  frame(marks: Plot.Markish, yDown = false): Pick<Figure, 'aspect' | 'plot'> {
    const { x0, x1, y0, y1 } = this.box;
    const corners = [
      [x0, y0],
      [x1, y1],
    ];
    return {
      aspect: Math.min(1.03, Math.max(0.3, (y1 - y0) / (x1 - x0) + 0.05)),
      plot: {
        margin: 0,
        marginBottom: 18,
        style: { fontSize: '11px', color: MUTED },
        projection: {
          type: yDown ? 'identity' : 'reflect-y',
          domain: { type: 'MultiPoint', coordinates: corners },
          inset: 8,
        },
        marks: [outlineMarks(this.outline), marks, this.scaleBar(yDown ? y1 : y0)],
      },
    };
  }

  holds({ x, y }: Place): boolean {
    const { x0, x1, y0, y1 } = this.box;
    return this.note === '' || (x >= x0 && x <= x1 && y >= y0 && y <= y1);
  }

  private scaleBar(bottom: number): Plot.Markish {
    const { x0, x1 } = this.box;
    const longest = (x1 - x0) / 3;
    const power = 10 ** Math.floor(Math.log10(longest));
    const length = power * ([5, 2].find((step) => step * power <= longest) ?? 1);
    const ends = [x0, x0 + length].map((x) => [x, bottom]);
    return [
      Plot.line(ends, { stroke: INK, strokeWidth: 2, strokeLinecap: 'butt', dy: 16 }),
      Plot.text([ends[1]], { text: [formatRoughly(length)], textAnchor: 'start', dx: 5, dy: 16 }),
    ];
  }
}

/** About the point nearest the centre, which itself may lie in a hole. */
function middleOf({ x0, x1, y0, y1 }: Box, crowd: readonly Place[], kept: number): Box {
  const gap = (a: Place, b: Place): number => Math.max(Math.abs(a.x - b.x), Math.abs(a.y - b.y));
  const centre = { x: (x0 + x1) / 2, y: (y0 + y1) / 2 };
  const middle = crowd.reduce((best, place) => (gap(place, centre) < gap(best, centre) ? place : best));
  const half = Float64Array.from(crowd, (place) => gap(place, middle)).sort()[kept] || (x1 - x0) / 2;
  return {
    x0: Math.max(x0, middle.x - half),
    x1: Math.min(x1, middle.x + half),
    y0: Math.max(y0, middle.y - half),
    y1: Math.min(y1, middle.y + half),
  };
}
