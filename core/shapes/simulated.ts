import { blurred } from '../imaging/filters.ts';
import type { Size } from '../imaging/picture.ts';
import { blankPlane, cropped, pixelBox, type Plane } from '../imaging/plane.ts';
import type { Rng } from '../random/rng.ts';
import { gapBetween } from './overlap.ts';
import { ShapeGrid } from './shape-grid.ts';
import { boundsOf, covers, radiusOf, shapeOf, type Shape } from './shape.ts';

/** Simulated scenes of shapes, whose truth is known: for the examples, the tests and the validation. */

type Range = readonly [number, number];

export interface Scatter {
  readonly circles?: number;
  readonly rectangles?: number;
  /** A circle's radius, or half a rectangle's width; uniform in its logarithm. */
  readonly radius: Range;
  /** A rectangle's length over its width. */
  readonly aspect?: Range;
  /** The least gap between two shapes, as a share of the smaller radius. Below 0 they may overlap. */
  readonly gap?: number;
  /** Whether the border may cut them. Their centres stay inside. */
  readonly isCut?: boolean;
}

export interface Lighting {
  readonly ground?: number;
  /** Each shape's brightness less the ground's. */
  readonly contrast?: Range;
  /** The share of the light that is lost from the top left corner to the bottom right. */
  readonly shading?: number;
  /** Standard deviations: in pixels, and in brightness. */
  readonly blur?: number;
  readonly noise?: number;
  /** Noise that is smooth over `scale` pixels, as on a rough surface. */
  readonly texture?: { readonly sd: number; readonly scale: number };
}

const MAX_TRIES = 10_000;
const SUBSAMPLES = 4;

export function scatter(size: Size, settings: Scatter, rng: Rng): Shape[] {
  const { circles = 0, rectangles = 0, radius, aspect = [1, 3], gap = 0.5, isCut = false } = settings;
  const unplaced = Array.from({ length: circles + rectangles }, (_, k) => {
    const across = radius[0] * (radius[1] / radius[0]) ** rng.uniform();
    if (k < circles) return shapeOf('circle', 0, 0, across);
    return shapeOf('rectangle', 0, 0, across * rng.between(...aspect), across, rng.between(0, Math.PI));
  });
  const grid = new ShapeGrid<{ shape: Shape }>(size, unplaced);
  const place = (model: Shape): Shape => {
    const { x1, y1 } = isCut ? { x1: 0, y1: 0 } : boundsOf(model, 2);
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const shape = { ...model, x: rng.between(x1, size.width - x1), y: rng.between(y1, size.height - y1) };
      const isClear = grid
        .within(boundsOf(shape, Math.abs(gap) * radiusOf(shape)))
        .every(
          ({ shape: other }) => gapBetween(shape, other) >= gap * Math.min(radiusOf(shape), radiusOf(other)),
        );
      if (!isClear) continue;
      grid.add({ shape });
      return shape;
    }
    throw new Error('the simulated shapes do not fit in the image');
  };
  return unplaced.sort((a, b) => b.along * b.across - a.along * a.across).map(place);
}

/** Tracks that cross the image, as short strips. `bend` is their greatest curvature, in radians per pixel. */
export function network(size: Size, tracks: number, width: number, bend: number, rng: Rng): Shape[] {
  const stride = Math.max(4, width);
  const strips: Shape[] = [];
  for (let track = 0; track < tracks; track++) {
    const start = { x: size.width * rng.between(0.15, 0.85), y: size.height * rng.between(0.15, 0.85) };
    const [heading, phase] = [rng.between(0, Math.PI), rng.between(0, 2 * Math.PI)];
    for (const step of [stride, -stride]) {
      let { x, y } = start;
      for (let run = 0, angle = heading; x > 0 && y > 0 && x < size.width && y < size.height; run += step) {
        const [dx, dy] = [step * Math.cos(angle), step * Math.sin(angle)];
        strips.push(shapeOf('strip', x + dx / 2, y + dy / 2, 0.6 * stride, width / 2, angle));
        [x, y, angle] = [x + dx, y + dy, angle + step * bend * Math.sin(phase + run / 60)];
      }
    }
  }
  return strips;
}

export function renderShapes(size: Size, shapes: readonly Shape[], lighting: Lighting, rng: Rng): Plane {
  const { ground = 0.2, contrast = [0.6, 0.6], shading = 0, blur = 0, noise = 0 } = lighting;
  const sharp = blankPlane(size);
  sharp.values.fill(ground);
  // Which of a pixel's subsamples are taken, so that shapes which meet leave no seam.
  const taken = new Uint16Array(sharp.values.length);
  for (const shape of shapes) {
    const gain = rng.between(...contrast) / SUBSAMPLES ** 2;
    const { x0, x1, y0, y1 } = pixelBox(size, boundsOf(shape));
    for (let y = y0; y < y1; y++) {
      for (let x = x0, at = y * size.width + x0; x < x1; x++, at++) {
        for (let k = 0; k < SUBSAMPLES ** 2; k++) {
          const u = x + ((k % SUBSAMPLES) + 0.5) / SUBSAMPLES;
          const v = y + (Math.floor(k / SUBSAMPLES) + 0.5) / SUBSAMPLES;
          if (taken[at] & (1 << k) || !covers(shape, u, v)) continue;
          taken[at] |= 1 << k;
          sharp.values[at] += gain;
        }
      }
    }
  }
  const plane = blur > 0 ? blurred(sharp, blur) : sharp;
  if (lighting.texture) addTexture(plane, lighting.texture.sd, lighting.texture.scale, rng);
  for (let y = 0, at = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++, at++) {
      const light = 1 - (shading * (x + y)) / (size.width + size.height);
      plane.values[at] = light * plane.values[at] + (noise > 0 ? noise * rng.normal() : 0);
    }
  }
  return plane;
}

function addTexture({ width, height, values }: Plane, sd: number, scale: number, rng: Rng): void {
  // The margin is dropped, as a blur leaves more noise by the border.
  const margin = Math.ceil(3 * scale);
  const white = blankPlane({ width: width + 2 * margin, height: height + 2 * margin });
  const gain = 2 * Math.sqrt(Math.PI) * scale * sd;
  const smooth = blurred({ ...white, values: white.values.map(() => gain * rng.normal()) }, scale);
  cropped(smooth, { x0: margin, x1: margin + width, y0: margin, y1: margin + height }).values.forEach(
    (value, at) => (values[at] += value),
  );
}
