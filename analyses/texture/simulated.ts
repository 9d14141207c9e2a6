import { TRAINING_GROUP, type Dataset } from '../../core/dataset.ts';
import type { Size } from '../../core/imaging/picture.ts';
import { pictureOf } from '../../core/imaging/plane.ts';
import { render, transformed, type Surface } from '../../core/imaging/simulated.ts';
import { Rng } from '../../core/random/rng.ts';

/** Simulated images and their training images, for the tests and the validation. */

export interface Truth {
  readonly scaleX: number;
  readonly scaleY: number;
  readonly rotation: number;
}

/** The halves of the split image in Didden's thesis, section 7.4. */
export const TOP: Truth = { scaleX: 0.8, scaleY: 0.6, rotation: -36 };
export const BOTTOM: Truth = { scaleX: 0.7, scaleY: 0.7, rotation: 54 };

/** A part of the surface far from the training image's, so that no atom is an exact copy. */
export function warpedElsewhere(surface: Surface, { scaleX, scaleY, rotation }: Truth): Surface {
  return transformed((x, y) => surface(x + 12_345.6, y + 7_890.1), rotation, scaleX, scaleY);
}

export function splitAt(height: number, surface: Surface): Surface {
  const [top, bottom] = [warpedElsewhere(surface, TOP), warpedElsewhere(surface, BOTTOM)];
  return (x, y) => (y < height ? top : bottom)(x, y);
}

export function simulatedPair(
  seen: Surface,
  size: Size,
  training: Surface,
  trainingSide: number,
  { noise = 0.02, seed = 'texture' } = {},
): Dataset {
  const rng = Rng.fromSeed(seed, 'pixels');
  const image = render(size, seen, { noise: { sd: noise, rng } });
  const faceOn = render({ width: trainingSide, height: trainingSide }, training, {
    noise: { sd: 0.02, rng },
  });
  const images = [
    { ...pictureOf('simulated', image), group: null },
    { ...pictureOf('simulated-training', faceOn), group: TRAINING_GROUP },
  ];
  return { replicates: [], images, warnings: [] };
}
