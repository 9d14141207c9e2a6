import * as Plot from '@observablehq/plot';
import type { LegendEntry } from '../figure.ts';
import type { Box } from '../pattern.ts';
import { formatRoughly } from '../words.ts';
import { boxRing, direction, lines, tint } from './layers.ts';
import type { Layer } from './overlay.ts';

const CLASSES = 6;
const OPACITY = 0.72;

/** Equal cells, in rows from the top. */
export interface Grid extends Box {
  readonly columns: number;
  readonly rows: number;
}

type Values = readonly (number | null)[];

/**
 * Colours each cell that has a value by its class. The classes span the values `among`, which may be those of several
 * maps, and at least `leastSpan`, so that noise looks flat.
 */
export function shadedCells(
  grid: Grid,
  values: Values,
  { leastSpan, unit = '', among = values }: { leastSpan: number; unit?: string; among?: Values },
): { legend: LegendEntry[]; layers: Layer[] } {
  const known = among.filter((value) => value !== null);
  if (known.length === 0) return { legend: [], layers: [] };
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const step = roundStep(Math.max(high - low, leastSpan) / CLASSES);
  const [first, last] = [Math.floor(low / step), Math.floor(high / step)];
  const ramp = Plot.scale({ color: { type: 'linear', scheme: 'viridis', domain: [0, 1] } });
  const spread = Math.max(last - first, CLASSES / 2);

  const classes = Array.from({ length: last - first + 1 }, (_, k) => {
    const level = first + k;
    const cells = values.flatMap((value, cell) =>
      value !== null && Math.floor(value / step) === level ? [boxRing(cellBox(grid, cell))] : [],
    );
    const ends = [level, level + 1].map((end) => formatRoughly(end * step, 4).replace('-', '−'));
    const colour = String(ramp.apply(0.5 + (level - (first + last) / 2) / spread));
    return { label: ends.join(' to ') + unit, colour, cells };
  }).filter(({ cells }) => cells.length > 0);
  return {
    legend: classes.map(({ label, colour }) => ({ label, colour, mark: 'solid' })),
    layers: classes.map(({ cells, colour }) => tint(cells, colour, OPACITY)),
  };
}

/** A stroke through each cell at its angle. `lengths` are shares of the longest. */
export function angleStrokes(grid: Grid, angles: Values, colour: string, lengths?: Values): Layer {
  const strokes = angles.flatMap((angle, cell) => {
    if (angle === null) return [];
    const { x0, x1, y0, y1 } = cellBox(grid, cell);
    const reach = 0.38 * Math.min(x1 - x0, y1 - y0) * (lengths?.[cell] ?? 1);
    const [dx, dy] = direction(angle).map((part) => reach * part);
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    return [{ x: [x - dx, x + dx], y: [y - dy, y + dy] }];
  });
  return lines(strokes, colour, lengths && 2.2);
}

export function cellBox({ x0, x1, y0, y1, columns, rows }: Grid, cell: number): Box {
  const [width, height] = [(x1 - x0) / columns, (y1 - y0) / rows];
  const [left, top] = [x0 + width * (cell % columns), y0 + height * Math.floor(cell / columns)];
  return { x0: left, x1: left + width, y0: top, y1: top + height };
}

/** The least of 1, 2 or 5 times a power of ten that is no less. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= least) ?? 10);
}
