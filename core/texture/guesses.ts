import { norm } from '../geometry/points.ts';
import type { Plane } from '../imaging/plane.ts';
import { dot } from '../numeric/arrays.ts';
import { Autocorrelation, sunflower } from './autocorrelation.ts';
import type { Dictionary } from './dictionary.ts';
import { matrixOf, warpDistance, type Warp } from './warp.ts';

const ROTATIONS = 24;
const LOG_SCALES = [-0.36, -0.24, -0.12, 0, 0.12, 0.24, 0.36];
const SHEARS = [-0.25, 0, 0.25];
const [LAGS, LONGEST_LAG] = [90, 11];
const GUESSES = 4;
/** Guesses nearer than this would lead to one fit. */
const DISTINCT = 0.3;

/** Warps with scales near 1 that carry the training image's autocorrelation onto a patch's, up to a half turn. */
export class Guesser {
  private readonly lags = sunflower(LAGS, LONGEST_LAG).filter(({ x, y }) => norm(x, y) > 2);
  private readonly expected: number[];
  private readonly warps = LOG_SCALES.flatMap((logScaleX) =>
    LOG_SCALES.flatMap((logScaleY) =>
      SHEARS.flatMap((shear) =>
        Array.from({ length: ROTATIONS }, (_, k) => {
          return { logScaleX, logScaleY, rotation: Math.PI * (k / ROTATIONS - 0.5), shear };
        }),
      ),
    ),
  );

  constructor({ plane }: Dictionary) {
    const correlation = new Autocorrelation(plane, LONGEST_LAG);
    this.expected = this.lags.map(({ x, y }) => correlation.at(x, y));
  }

  guesses(patch: Plane): Warp[] {
    const correlation = new Autocorrelation(patch, Math.ceil(1.5 * LONGEST_LAG));
    const seen = new Float64Array(this.lags.length);
    const scored = this.warps.map((warp) => {
      const [a, b, c, d] = matrixOf(warp);
      for (let k = 0; k < seen.length; k++) {
        const { x, y } = this.lags[k];
        seen[k] = correlation.at(a * x + b * y, c * x + d * y);
      }
      return { warp, likeness: dot(seen, this.expected) / Math.sqrt(dot(seen, seen)) };
    });
    const chosen: Warp[] = [];
    for (const { warp } of scored.filter((s) => s.likeness > 0).sort((a, b) => b.likeness - a.likeness)) {
      if (chosen.every((other) => warpDistance(warp, other) > DISTINCT)) chosen.push(warp);
      if (chosen.length === GUESSES) break;
    }
    return chosen;
  }
}
