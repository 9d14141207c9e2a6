import { InputError } from '../errors.ts';
import { centreOf, norm, type Bounds } from '../geometry/points.ts';
import type { Picture } from '../imaging/picture.ts';
import type { Plane } from '../imaging/plane.ts';
import { dot } from '../numeric/arrays.ts';
import { Autocorrelation, sunflower } from './autocorrelation.ts';
import { contrastOf, viewAround, workingPlane } from './working.ts';

/** What a training image says of its texture's size and symmetry. */

/** Of white. Rounding to 8 bits alone gives a fifth of this. */
export const LEAST_CONTRAST = 0.002;
/** In working pixels. */
const [SURVEY_REACH, LEAST_SIDE, LONGEST_LAG, TYPICAL_PERIOD] = [48, 14, 13, 8];
const DIRECTIONS = 36;
/** A repeat must pass this over the root of the pixel count: four standard deviations for filtered noise. */
const CHANCE = 9;
const [LEAST_REPEAT, LEAST_RISE] = [0.15, 0.3];
/** Of the highest repeat. Thin lines give lower, false ones between the true. */
const HIGH = 0.7;
const SYMMETRIC = 0.8;
/** The elongation beyond which nothing fixes the scale along the grain. */
const STRIPES = 100;

/** The shortest distance, in pixels, at which the texture repeats; failing that, the size of its strongest detail. */
export function periodOf(picture: Picture, box: Bounds): { period: number; repeats: boolean } {
  const { x, y } = centreOf(box);
  const side = Math.min(box.x1 - box.x0, box.y1 - box.y0);
  const levels = [];
  for (let factor = 1; side / factor >= LEAST_SIDE; factor *= 1.6) {
    const plane = workingPlane(picture, viewAround(box, x, y, SURVEY_REACH, factor));
    const { lag, height } = firstRepeat(new Autocorrelation(plane, LONGEST_LAG));
    const contrast = contrastOf(plane);
    const least = Math.max(LEAST_REPEAT, CHANCE / Math.sqrt(plane.values.length));
    const isReal = height > least && contrast > LEAST_CONTRAST;
    levels.push({ factor, period: lag * factor, contrast, height: isReal ? height : 0 });
  }
  // A faint repeat, such as a weave or a compression's blocks, gives way to a bold one.
  const strongest = Math.max(...levels.map(({ height, contrast }) => height * contrast));
  const strong = levels.filter(({ height, contrast }) => height * contrast > 0.3 * strongest);
  const highest = Math.max(...strong.map(({ height }) => height));
  const finest = strong.find(({ height }) => height > HIGH * highest);
  if (finest) return { period: finest.period, repeats: true };

  // Noise is strongest at the finest level, and uneven lighting at the coarsest.
  const boldest = levels.reduce((best, level) => (level.contrast > best.contrast ? level : best));
  if (boldest.contrast < LEAST_CONTRAST || boldest === levels[0] || boldest === levels.at(-1)) {
    throw new InputError('no texture was found; it must show several elements each way, clear of the noise');
  }
  return { period: TYPICAL_PERIOD * boldest.factor, repeats: false };
}

/** The nearest of the high peaks that lie beyond a trough. */
function firstRepeat(correlation: Autocorrelation): { lag: number; height: number } {
  const repeats = [];
  for (let k = 0; k < DIRECTIONS; k++) {
    const angle = (Math.PI * k) / DIRECTIONS;
    const along = (lag: number): number => correlation.at(lag * Math.cos(angle), lag * Math.sin(angle));
    for (let lag = 1, trough = 1; lag < LONGEST_LAG - 1; lag += 0.25) {
      const height = along(lag);
      trough = Math.min(trough, height);
      const isPeak = height >= along(lag - 0.25) && height > along(lag + 0.25);
      if (isPeak && height > Math.max(0, trough + LEAST_RISE)) repeats.push({ lag, height });
    }
  }
  const highest = Math.max(...repeats.map(({ height }) => height));
  const high = repeats.filter(({ height }) => height > HIGH * highest).sort((a, b) => a.lag - b.lag);
  return high.at(0) ?? { lag: NaN, height: 0 };
}

export function requireTwoDirections(plane: Plane): void {
  if (elongationOf(plane) > STRIPES) {
    throw new InputError(
      'the texture varies in one direction only, so its scale in the other cannot be told',
    );
  }
}

/** The ratio of the structure tensor's eigenvalues: 1 for dots, and more the longer a wall's bricks are. */
export function elongationOf({ width, height, values }: Plane): number {
  let [xx, xy, yy] = [0, 0, 0];
  for (let y = 1; y < height - 1; y++) {
    for (let at = y * width + 1; at < (y + 1) * width - 1; at++) {
      const [dx, dy] = [values[at + 1] - values[at - 1], values[at + width] - values[at - width]];
      if (Number.isNaN(dx + dy)) continue;
      xx += dx * dx;
      xy += dx * dy;
      yy += dy * dy;
    }
  }
  const spread = norm(xx - yy, 2 * xy);
  return (xx + yy + spread) / Math.max(0, xx + yy - spread);
}

/**
 * How many turns of the texture look alike: 2, 4 or 6. A half turn always counts, as in the thesis's range of
 * rotations. `isotropic` says that every turn does.
 */
export function symmetryOf(correlation: Autocorrelation): { turns: number; isotropic: boolean } {
  // The central peak is round in most textures, and would outweigh the rest.
  const lags = sunflower(600, correlation.reach).filter(({ x, y }) => norm(x, y) > 3);
  const turned = (angle: number): number[] => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    return lags.map(({ x, y }) => correlation.at(cos * x - sin * y, sin * x + cos * y));
  };
  const upright = turned(0);
  const [square, hexagonal] = [4, 6].map((turns) => {
    const other = turned((2 * Math.PI) / turns);
    return dot(upright, other) / Math.sqrt(dot(upright, upright) * dot(other, other)) > SYMMETRIC;
  });
  return { turns: square ? 4 : hexagonal ? 6 : 2, isotropic: square && hexagonal };
}
