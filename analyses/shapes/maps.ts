import type { Bounds } from '../../core/geometry/points.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { clamp } from '../../core/numeric/special.ts';
import { degreesOf, halfLengthOf, radiusOf, type Shape } from '../../core/shapes/shape.ts';
import { cellAt, xAt, yAt } from '../../core/summaries/raster.ts';
import { orNull } from '../results.ts';
import type { ShapeMaps } from './results.ts';

const SHAPES_PER_CELL = 4;
const MAX_CELLS_PER_SIDE = 24;
/** Length over width. Which side of a square is the longer is chance. */
const LEAST_ASPECT = 1.2;

/** A shape that the border cuts is counted, but its size and direction are guesses, and are left out. */
export function mapsOf(
  shapes: readonly Shape[],
  bounds: Bounds,
  isCut: (shape: Shape) => boolean,
): ShapeMaps {
  const [width, height] = [bounds.x1 - bounds.x0, bounds.y1 - bounds.y0];
  const side = Math.sqrt((width * height * SHAPES_PER_CELL) / shapes.length);
  const [columns, rows] = [width, height].map((span) =>
    clamp(Math.round(span / side), 1, MAX_CELLS_PER_SIDE),
  );
  const raster = { bounds, columns, rows };
  const cells = Array.from({ length: columns * rows }, (): Shape[] => []);
  for (const shape of shapes) cells[cellAt(raster, shape.x, shape.y)].push(shape);
  const wholes = cells.map((cell) => cell.filter((shape) => !isCut(shape)));
  const directions = wholes.map(meanDirection);
  return {
    x: Array.from({ length: columns }, (_, column) => xAt(raster, column + 0.5)),
    y: Array.from({ length: rows }, (_, row) => yAt(raster, row + 0.5)),
    count: cells.map((cell) => cell.length),
    size: wholes.map((cell) => orNull((2 * sum(cell.map(radiusOf))) / cell.length)),
    angle: directions.map(({ angle }) => orNull(angle)),
    coherence: directions.map(({ coherence }) => orNull(coherence)),
  };
}

/** Angles are doubled, as 0 and 180 degrees are one direction. */
function meanDirection(shapes: readonly Shape[]): { angle: number; coherence: number } {
  const doubled = shapes
    .filter((shape) => halfLengthOf(shape) > LEAST_ASPECT * radiusOf(shape))
    .map((shape) => (degreesOf(shape) * Math.PI) / 90);
  const [cos, sin] = [Math.cos, Math.sin].map((part) => sum(doubled.map(part)) / doubled.length);
  return { angle: ((Math.atan2(sin, cos) * 90) / Math.PI + 180) % 180, coherence: Math.hypot(cos, sin) };
}
