import type { ShapeFound, ShapesResult } from '../../analyses/index.ts';
import type { Figure, LegendEntry } from '../figure.ts';
import type { Outline } from '../noise/map.ts';
import type { Preview } from '../page.ts';
import type { Coordinates } from '../pattern.ts';
import { counted } from '../words.ts';
import { angleStrokes, shadedCells, type Grid } from './cell-map.ts';
import { BRIGHT, circles, direction, lines } from './layers.ts';
import { imageGround, overlaid, type Layer } from './overlay.ts';
import { windowMarks } from './window.ts';

const KEYS: Record<ShapeFound['kind'], LegendEntry> = {
  circle: { label: 'Circle', colour: BRIGHT.blue, mark: 'ring' },
  rectangle: { label: 'Rectangle', colour: BRIGHT.orange, mark: 'square' },
  band: { label: 'Band', colour: BRIGHT.yellow, mark: 'square' },
  line: { label: 'Line', colour: BRIGHT.blue, mark: 'line' },
};
/** As a share of the largest size. */
const LEAST_SIZE_SPAN = 0.3;

export function shapeFigure(result: ShapesResult, outline: Outline, previews?: readonly Preview[]): Figure {
  const ground = imageGround(result, previews);
  const window = windowMarks(ground, outline);
  const kinds = Object.entries(KEYS)
    .map(([kind, key]) => ({ key, shapes: result.shapes.filter((shape) => shape.kind === kind) }))
    .filter(({ shapes }) => shapes.length > 0);
  return {
    name: 'shapes',
    title: counted(result.count, 'shape'),
    legend: [...kinds.map(({ key }) => key), ...window.legend],
    ...overlaid(ground, [...window.layers, ...kinds.map(({ key, shapes }) => layerOf(shapes, key.colour))]),
  };
}

/** Of shapes of one kind. */
function layerOf(shapes: readonly ShapeFound[], colour: string): Layer {
  if (shapes[0].kind !== 'circle') return lines(shapes.map(cornersOf), colour);
  const centres = { x: shapes.map(({ x }) => x), y: shapes.map(({ y }) => y) };
  return circles(
    centres,
    shapes.map(({ radius }) => radius ?? 0),
    colour,
  );
}

/** A line is too thin to outline, so it has only its two ends. */
export function cornersOf({ kind, x, y, length, width, angle }: ShapeFound): Coordinates {
  const along = direction(angle ?? 0).map((part) => (part * (length ?? 0)) / 2);
  const across = direction((angle ?? 0) + 90).map((part) => (part * (width ?? 0)) / 2);
  const [ends, sides] =
    kind === 'line'
      ? [
          [-1, 1],
          [0, 0],
        ]
      : [
          [-1, 1, 1, -1, -1],
          [-1, -1, 1, 1, -1],
        ];
  const [xs, ys] = [x, y].map((centre, k) =>
    ends.map((end, i) => centre + end * along[k] + sides[i] * across[k]),
  );
  return { x: xs, y: ys };
}

export function shapeMaps(result: ShapesResult, previews?: readonly Preview[]): Figure[] {
  const { size, angle, coherence } = result.maps;
  if (result.count === 0) return [];
  const [ground, grid] = [imageGround(result, previews), gridOf(result)];
  const largest = Math.max(...size.map((value) => value ?? 0));
  const { legend, layers } = shadedCells(grid, size, { leastSpan: LEAST_SIZE_SPAN * largest });
  const sizes = {
    name: 'size',
    title: 'Mean diameter or width, in pixels',
    legend,
    ...overlaid(ground, layers),
  };
  if (angle.every((value) => value === null)) return [sizes];
  return [
    sizes,
    {
      name: 'angle',
      title: 'Mean direction',
      legend: [
        { label: 'Longer where the shapes are more nearly parallel', colour: BRIGHT.yellow, mark: 'line' },
      ],
      ...overlaid(ground, [angleStrokes(grid, angle, BRIGHT.yellow, coherence)]),
    },
  ];
}

/** The result gives only the cells' centres. A lone row or column reaches to the nearer border. */
function gridOf({ maps: { x, y }, width, height }: ShapesResult): Grid {
  const span = (centres: readonly number[], side: number): number[] => {
    const half = centres.length > 1 ? (centres[1] - centres[0]) / 2 : Math.min(centres[0], side - centres[0]);
    return [centres[0] - half, centres[centres.length - 1] + half];
  };
  const [[x0, x1], [y0, y1]] = [span(x, width), span(y, height)];
  return { x0, x1, y0, y1, columns: x.length, rows: y.length };
}
