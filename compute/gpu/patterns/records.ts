import { inputRecord } from '../record.ts';

// A task's input is a Draw, an Effort, a Metric, its zones, and then the x and y of each held point and each starting
// point. Lengths are in the frame's unit.

export const DRAW = inputRecord('Draw', {
  key0: 'u32',
  key1: 'u32',
  key2: 'u32',
  key3: 'u32',
  /** 1 for a perfect draw, and 0 for a chain from the starting points. */
  perfect: 'u32',
  /** Held points repel the others, but never die and are no part of the draw. */
  heldCount: 'u32',
  startCount: 'u32',
  radius: 'f32',
  inverseLogGamma: 'f32',
});

export const EFFORT = inputRecord('Effort', {
  /** How many generations back to begin, and how far a perfect draw may go before it gives up. */
  firstSpan: 'u32',
  lastSpan: 'u32',
  generationsPerDispatch: 'u32',
  /** The most points in a generation, and the cells of its grid. */
  capacity: 'u32',
  columns: 'u32',
  rows: 'u32',
});

export const SCALINGS = { none: 0, exponential: 1, step: 2, perspective: 3 };

/** With `level` = gradient . (u - origin), c is `minScale` times exp(level), or times (1 + level)^1.5 in perspective. */
export const METRIC = inputRecord('Metric', {
  scaling: 'u32',
  zoneCount: 'u32',
  minScale: 'f32',
  maxScale: 'f32',
  /** For a step scaling, the centre of its rings. */
  originX: 'f32',
  originY: 'f32',
  gradientX: 'f32',
  gradientY: 'f32',
});

/** A box in which points are proposed. A step scaling has one for its core and each ring; the others have one in all. */
export const ZONE = inputRecord('Zone', {
  /** The mean number proposed in a generation. */
  proposals: 'f32',
  cornerX: 'f32',
  cornerY: 'f32',
  alongX: 'f32',
  alongY: 'f32',
  acrossX: 'f32',
  acrossY: 'f32',
  /** As shares of the intensity at the corner: how far it falls along the box, and its mean. */
  fall: 'f32',
  meanShare: 'f32',
  /** For a step scaling: c, and where the zone ends. */
  scale: 'f32',
  outerRadius: 'f32',
});

export const EFFORT_AT = DRAW.words;
export const METRIC_AT = EFFORT_AT + EFFORT.words;
export const ZONES_AT = METRIC_AT + METRIC.words;

export type Values<Of extends { write(values: never, ...rest: never[]): void }> = Parameters<Of['write']>[0];

/** A task's output is these two words, and then the x and y of each point. */
export const [COUNT_AT, UNFINISHED_AT, POINTS_AT] = [0, 1, 2];
