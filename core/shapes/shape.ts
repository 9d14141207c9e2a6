import type { Bounds } from '../geometry/points.ts';

/** A strip is a piece of a band or a line: it has two sides, and runs on past both ends. */
export const FORMS = ['circle', 'rectangle', 'strip'] as const;
export type Form = (typeof FORMS)[number];

export const KINDS = ['circle', 'rectangle', 'band', 'line'] as const;
export type Kind = (typeof KINDS)[number];

/** In pixels. A narrower strip is a line: its width can hardly be told from its contrast. */
export const LINE_WIDTH = 3;

/** In pixels, with y down. */
export interface Shape {
  readonly form: Form;
  readonly x: number;
  readonly y: number;
  /** Half its extent along `angle`, and across it. Both are a circle's radius. Either may be a rectangle's longer. */
  readonly along: number;
  readonly across: number;
  /** In radians from 0 to pi, from x towards y. */
  readonly angle: number;
}

export function shapeOf(form: Form, x: number, y: number, along: number, across = along, angle = 0): Shape {
  if (form === 'circle') return { form, x, y, along, across: along, angle: 0 };
  return { form, x, y, along, across, angle: angle - Math.PI * Math.floor(angle / Math.PI) };
}

export function kindOf({ form, across }: Shape): Kind {
  if (form !== 'strip') return form;
  return 2 * across < LINE_WIDTH ? 'line' : 'band';
}

/** A circle's radius, or half the width of anything else. */
export function radiusOf({ along, across }: Shape): number {
  return Math.min(along, across);
}

export function halfLengthOf({ along, across }: Shape): number {
  return Math.max(along, across);
}

export function areaOf({ form, along, across }: Shape): number {
  return (form === 'circle' ? Math.PI : 4) * along * across;
}

/** The direction of the longer side, in degrees from 0 to 180, anticlockwise as seen. */
export function degreesOf({ along, across, angle }: Shape): number {
  return (360 - (angle * 180) / Math.PI - (along < across ? 90 : 0)) % 180;
}

export function boundsOf({ x, y, along, across, angle }: Shape, margin = 0): Bounds {
  const cos = Math.abs(Math.cos(angle));
  const sin = Math.sin(angle);
  const dx = along * cos + across * sin + margin;
  const dy = along * sin + across * cos + margin;
  return { x0: x - dx, x1: x + dx, y0: y - dy, y1: y + dy };
}

export function covers(shape: Shape, x: number, y: number): boolean {
  const dx = x - shape.x;
  const dy = y - shape.y;
  if (shape.form === 'circle') return dx * dx + dy * dy <= shape.along * shape.along;
  const cos = Math.cos(shape.angle);
  const sin = Math.sin(shape.angle);
  return Math.abs(dx * cos + dy * sin) <= shape.along && Math.abs(dy * cos - dx * sin) <= shape.across;
}

/** The smallest turn from one axis to another, in radians. */
export function turnBetween(from: number, to: number): number {
  return to - from - Math.PI * Math.round((to - from) / Math.PI);
}

const PACKED_LENGTH = 6;

/** For plans and checkpoints. */
export function packed(shapes: readonly Shape[]): number[] {
  return shapes.flatMap(({ form, x, y, along, across, angle }) => [
    FORMS.indexOf(form),
    x,
    y,
    along,
    across,
    angle,
  ]);
}

export function readShapes(next: () => number, count: number): Shape[] {
  return Array.from({ length: count }, () => ({
    form: FORMS[next()],
    x: next(),
    y: next(),
    along: next(),
    across: next(),
    angle: next(),
  }));
}

export function unpacked(numbers: readonly number[]): Shape[] {
  let read = 0;
  return readShapes(() => numbers[read++], numbers.length / PACKED_LENGTH);
}
