import { norm } from '../geometry/points.ts';
import type { Plane } from '../imaging/plane.ts';
import type { Dictionary } from './dictionary.ts';
import { inverted, matrixOf, type Mark } from './warp.ts';

/** The pixels that one mark covers, and its atom's value at each. The buffers are reused from mark to mark. */
export class Footprint {
  count = 0;
  pixels = new Int32Array(0);
  atom = new Float64Array(0);
  /** The least-squares match of brightness and contrast: the image is about `offset + gain * atom`. */
  offset = 0;
  gain = 0;
  /** NaN where either is flat. */
  correlation = NaN;
  /** The share of the warped disc that is in both images. */
  seen = 0;

  constructor(
    readonly image: Plane,
    readonly dictionary: Pick<Dictionary, 'plane' | 'radius'>,
  ) {}

  lay(mark: Mark): this {
    const { width, height, values } = this.image;
    const { plane, radius } = this.dictionary;
    const [source, stride, lastU, lastV] = [plane.values, plane.width, plane.width - 1, plane.height - 1];
    const forward = matrixOf(mark);
    const [a, b, c, d] = inverted(forward);
    const [reachX, reachY] = [radius * norm(forward[0], forward[1]), radius * norm(forward[2], forward[3])];
    this.reserve(Math.ceil((2 * reachX + 1) * (2 * reachY + 1)));
    const { pixels, atom } = this;
    const squared = a * a + c * c;
    let count = 0;
    let sumA = 0;
    let sumZ = 0;
    let sumAA = 0;
    let sumAZ = 0;
    let sumZZ = 0;
    const bottom = Math.min(height - 1, mark.y + reachY - 0.5);
    for (let row = Math.max(0, Math.ceil(mark.y - reachY - 0.5)); row <= bottom; row++) {
      // The row's chord of the ellipse.
      const dy = row + 0.5 - mark.y;
      const middle = (-(a * b + c * d) * dy) / squared;
      const half = Math.sqrt(middle * middle - ((b * b + d * d) * dy * dy - radius * radius) / squared);
      if (!(half >= 0)) continue;
      const first = Math.max(0, Math.ceil(mark.x + middle - half - 0.5)) | 0;
      const last = Math.min(width - 1, Math.floor(mark.x + middle + half - 0.5)) | 0;
      let u = mark.u - 0.5 + a * (first + 0.5 - mark.x) + b * dy;
      let v = mark.v - 0.5 + c * (first + 0.5 - mark.x) + d * dy;
      for (let at = (row * width + first) | 0, end = at + last - first; at <= end; at++, u += a, v += c) {
        const z = values[at];
        if (!(u >= 0 && v >= 0 && u < lastU && v < lastV) || Number.isNaN(z)) continue;
        // As `valueAt`, without its clamps: this loop is most of a run.
        const left = u | 0;
        const top = v | 0;
        const from = top * stride + left;
        const upper = source[from] + (u - left) * (source[from + 1] - source[from]);
        const lower =
          source[from + stride] + (u - left) * (source[from + stride + 1] - source[from + stride]);
        const value = upper + (v - top) * (lower - upper);
        pixels[count] = at;
        atom[count++] = value;
        sumA += value;
        sumZ += z;
        sumAA += value * value;
        sumAZ += value * z;
        sumZZ += z * z;
      }
    }
    const [spreadA, spreadZ] = [sumAA - (sumA * sumA) / count, sumZZ - (sumZ * sumZ) / count];
    const shared = sumAZ - (sumA * sumZ) / count;
    this.count = count;
    this.gain = shared / spreadA;
    this.offset = (sumZ - this.gain * sumA) / count;
    this.correlation = spreadZ > 1e-9 * sumZZ ? shared / Math.sqrt(spreadA * spreadZ) : NaN;
    this.seen = (count * (a * d - b * c)) / (Math.PI * radius * radius);
    return this;
  }

  private reserve(length: number): void {
    if (length <= this.pixels.length) return;
    this.pixels = new Int32Array(2 * length);
    this.atom = new Float64Array(2 * length);
  }
}
