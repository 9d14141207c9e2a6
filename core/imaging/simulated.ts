import { onPlane, type Slope } from '../orientation/slope.ts';
import type { Rng } from '../random/rng.ts';
import { rayOf, type Camera } from './camera.ts';
import type { Size } from './picture.ts';
import { blankPlane, type Plane } from './plane.ts';

/** Simulated images, whose truth is known: for the examples, the tests, the validation and the benchmark. */

/** The brightness, from 0 to 1, at each place of an endless surface. */
export type Surface = (x: number, y: number) => number;

export interface Exposure {
  /** Rays along each side of a pixel. */
  readonly samples?: number;
  readonly noise?: { readonly sd: number; readonly rng: Rng };
}

const SKY = 0.85;

export function render(size: Size, surface: Surface, { samples = 2, noise }: Exposure = {}): Plane {
  const plane = blankPlane(size);
  for (let y = 0, at = 0; y < size.height; y++) {
    for (let x = 0; x < size.width; x++) {
      let total = 0;
      for (let j = 0.5; j < samples; j++) {
        for (let i = 0.5; i < samples; i++) total += surface(x + i / samples, y + j / samples);
      }
      plane.values[at++] = total / (samples * samples) + (noise ? noise.sd * noise.rng.normal() : 0);
    }
  }
  return plane;
}

/** What the camera sees of a slanted surface, one unit of which would span one pixel if it faced the camera. */
export function seenBy(camera: Camera, slope: Slope, surface: Surface): Surface {
  return (x, y) => {
    const ray = rayOf(camera, x, y);
    const place = onPlane(slope, ray.x, ray.y);
    return Number.isNaN(place.x) ? SKY : surface(camera.focal * place.x, -camera.focal * place.y);
  };
}

/** Stretched along its own axes, and then turned anticlockwise as seen, about the origin. */
export function transformed(surface: Surface, degrees: number, scaleX = 1, scaleY = 1): Surface {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return (x, y) => surface((cos * x - sin * y) / scaleX, (sin * x + cos * y) / scaleY);
}

export interface Masonry {
  /** From one brick to the next, with its joint. */
  readonly length: number;
  readonly height: number;
  readonly joint: number;
  /** The share of a length by which each course is shifted: 0 for a tiling. */
  readonly bond: number;
}

/** Dark bricks, each of its own shade, in light mortar. */
export function masonry({ length, height, joint, bond }: Masonry): Surface {
  return (x, y) => {
    const course = Math.floor(y / height);
    const along = x + course * bond * length;
    const brick = Math.floor(along / length);
    const isJoint = y - course * height < joint || along - brick * length < joint;
    return isJoint ? 0.8 : 0.25 + 0.2 * scrambled(course, brick);
  };
}

export function chessboard(side: number): Surface {
  return (x, y) => ((Math.floor(x / side) + Math.floor(y / side)) & 1 ? 0.9 : 0.1);
}

/** Light discs on a dark ground, one in each square of a grid, and off its centre by up to `jitter` along each axis. */
export function dots(spacing: number, radius: number, jitter = 0): Surface {
  return (x, y) => {
    const [column, row] = [Math.floor(x / spacing), Math.floor(y / spacing)];
    const dx = x - (column + 0.5) * spacing - jitter * (2 * scrambled(column, row) - 1);
    const dy = y - (row + 0.5) * spacing - jitter * (2 * scrambled(row + 7919, column) - 1);
    return dx * dx + dy * dy < radius * radius ? 0.8 : 0.2;
  };
}

/** A number from 0 to 1 that looks random, and is always the same for one cell. */
export function scrambled(a: number, b: number): number {
  let bits = Math.imul(a, 0x9e3779b1) ^ Math.imul(b + 0x7f4a7c15, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
}
