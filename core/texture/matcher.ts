import { valueAt, type Plane } from '../imaging/plane.ts';
import { sunflower } from './autocorrelation.ts';
import type { Dictionary } from './dictionary.ts';
import { Footprint } from './footprint.ts';
import { isAllowed } from './prior.ts';
import { refine, type Fit } from './refine.ts';
import { markOf, matrixOf, type Warp } from './warp.ts';

const PROBES = 150;

/** Finds the atom that best matches a place in an image, given roughly its warp. */
export class Matcher {
  private readonly probes: { x: number; y: number }[];
  /** The training plane with a border of zeros, so that no probe needs a test. */
  private readonly padded: Float64Array;
  private readonly stride: number;
  private readonly shifts: Int32Array;
  /** For each whole centre, its place in `padded`, and the reciprocal of the length of its probes' values. */
  private readonly centres: { u: number; v: number; at: number; weight: number }[] = [];

  constructor(readonly dictionary: Dictionary) {
    const { plane, radius, centres } = dictionary;
    const border = Math.ceil(radius) + 1;
    this.stride = plane.width + 2 * border;
    this.padded = new Float64Array(this.stride * (plane.height + 2 * border));
    for (let y = 0; y < plane.height; y++) {
      const row = plane.values.subarray(y * plane.width, (y + 1) * plane.width);
      this.padded.set(row, (y + border) * this.stride + border);
    }
    this.probes = sunflower(PROBES, radius).map(({ x, y }) => ({ x: Math.round(x), y: Math.round(y) }));
    this.shifts = Int32Array.from(this.probes, ({ x, y }) => y * this.stride + x);
    for (let row = Math.ceil(centres.y0 - 0.5); row + 0.5 <= centres.y1; row++) {
      for (let column = Math.ceil(centres.x0 - 0.5); column + 0.5 <= centres.x1; column++) {
        const at = (row + border) * this.stride + column + border;
        const energy = this.shifts.reduce((total, shift) => total + this.padded[at + shift] ** 2, 0);
        if (energy > 0) this.centres.push({ u: column + 0.5, v: row + 0.5, at, weight: energy ** -0.5 });
      }
    }
  }

  /** A function that fits marks to one image. */
  on(image: Plane): (x: number, y: number, warp: Warp) => Fit | undefined {
    const footprint = new Footprint(image, this.dictionary);
    return (x, y, warp) => {
      const best = isAllowed(warp) ? this.bestCentre(this.unwarped(image, x, y, warp)) : undefined;
      return best && refine(footprint, this.dictionary, markOf(x, y, best.u, best.v, warp));
    };
  }

  private unwarped(image: Plane, x: number, y: number, warp: Warp): Float64Array {
    const [a, b, c, d] = matrixOf(warp);
    const patch = new Float64Array(PROBES);
    this.probes.forEach((probe, k) => {
      const [atX, atY] = [x + a * probe.x + b * probe.y, y + c * probe.x + d * probe.y];
      const isInside = atX >= 0 && atY >= 0 && atX <= image.width && atY <= image.height;
      patch[k] = (isInside && valueAt(image, atX, atY)) || 0;
    });
    return patch;
  }

  private bestCentre(patch: Float64Array): { u: number; v: number } | undefined {
    const { padded, shifts } = this;
    let best;
    let greatest = 0;
    for (const centre of this.centres) {
      const { at } = centre;
      let total = 0;
      for (let k = 0; k < PROBES; k++) total += patch[k] * padded[at + shifts[k]];
      if (total * centre.weight <= greatest) continue;
      best = centre;
      greatest = total * centre.weight;
    }
    return best;
  }
}

export function bestOf(fits: readonly (Fit | undefined)[]): Fit | undefined {
  return fits.reduce((best, fit) => (fit && fit.score > (best?.score ?? 0) ? fit : best), undefined);
}
