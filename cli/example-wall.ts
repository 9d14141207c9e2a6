import type { Dataset } from '../core/dataset.ts';
import { pictureOf } from '../core/imaging/plane.ts';
import { masonry, render, seenBy } from '../core/imaging/simulated.ts';
import { slopeOf } from '../core/orientation/slope.ts';
import { Rng } from '../core/random/rng.ts';

export const WALL = { slant: 35, tilt: 20, focal: 600 };
const SIZE = { width: 640, height: 480 };

/** Rendered rather than shipped, as it takes only a moment. */
export function simulatedWall(): Dataset {
  const camera = { focal: WALL.focal, principal: { x: SIZE.width / 2, y: SIZE.height / 2 }, distortion: [] };
  const wall = seenBy(camera, slopeOf(WALL), masonry({ length: 64, height: 28, joint: 5, bond: 0.5 }));
  const plane = render(SIZE, wall, { noise: { sd: 0.02, rng: Rng.fromSeed('wall') } });
  return { replicates: [], images: [{ ...pictureOf('wall', plane), group: null }], warnings: [] };
}
