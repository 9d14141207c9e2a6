import type { Size } from '../imaging/picture.ts';
import { gridOf } from './shape-grid.ts';
import { boundsOf, covers, turnBetween, type Shape } from './shape.ts';

const PLACES_PER_STRIP = 32;
/** In radians. Strips that meet at less are one track; at more, they cross. */
const SAME_TRACK = Math.PI / 8;

/** The length of the strips' axes within the image. Where pieces of one track overlap, they count once. */
export function networkLengthOf(shapes: readonly Shape[], size: Size): number {
  const strips = shapes
    .filter(({ form }) => form === 'strip')
    .map((shape) => ({ shape: { ...shape, across: shape.across + 1 } }));
  const grid = gridOf(size, strips);
  let length = 0;
  for (const { shape } of strips) {
    const track = grid
      .within(boundsOf(shape))
      .filter((other) => Math.abs(turnBetween(shape.angle, other.shape.angle)) < SAME_TRACK);
    const stride = (2 * shape.along) / PLACES_PER_STRIP;
    for (let t = stride / 2 - shape.along; t < shape.along; t += stride) {
      const [x, y] = [shape.x + t * Math.cos(shape.angle), shape.y + t * Math.sin(shape.angle)];
      if (x < 0 || y < 0 || x > size.width || y > size.height) continue;
      length += stride / track.filter((other) => covers(other.shape, x, y)).length;
    }
  }
  return length;
}
