import { blankPlane, valueAt, type Plane } from '../imaging/plane.ts';

/** How like itself a working plane is after each shift. It does not depend on where the texture's elements lie. */
export class Autocorrelation {
  private readonly lags: Plane;

  constructor(
    { width, height, values: given }: Plane,
    readonly reach: number,
  ) {
    const values = given.map((value) => value || 0);
    const side = 2 * reach + 1;
    this.lags = blankPlane({ width: side, height: side });
    const [lags, centre] = [this.lags.values, reach * side + reach];
    for (let dy = 0; dy <= reach; dy++) {
      for (let dx = dy === 0 ? 0 : -reach; dx <= reach; dx++) {
        const [from, to, shift] = [Math.max(0, -dx), Math.min(width, width - dx), dy * width + dx];
        let total = 0;
        for (let row = 0; row < (height - dy) * width; row += width) {
          for (let at = row + from; at < row + to; at++) total += values[at] * values[at + shift];
        }
        // Shifts with little overlap are shrunk towards zero, as they are mostly noise.
        const pairs = Math.max((to - from) * Math.max(0, height - dy), (width * height) / 2);
        lags[centre + dy * side + dx] = lags[centre - dy * side - dx] = total / pairs;
      }
    }
    const variance = lags[centre] || 1;
    for (let i = 0; i < lags.length; i++) lags[i] /= variance;
  }

  at(dx: number, dy: number): number {
    return valueAt(this.lags, dx + this.reach + 0.5, dy + this.reach + 0.5);
  }

  /** The whole shifts at which it is greatest locally, best first. Each comes with its opposite. */
  peaks(): { x: number; y: number; height: number }[] {
    const peaks = [];
    for (let y = 0; y < this.reach; y++) {
      for (let x = y === 0 ? 1 : 1 - this.reach; x < this.reach; x++) {
        const height = this.at(x, y);
        const isPeak = [-1, 0, 1].every((i) => [-1, 0, 1].every((j) => this.at(x + i, y + j) <= height));
        if (!isPeak || height <= 0) continue;
        const dx = vertex(this.at(x - 1, y), height, this.at(x + 1, y));
        const dy = vertex(this.at(x, y - 1), height, this.at(x, y + 1));
        peaks.push({ x: x + dx, y: y + dy, height }, { x: -x - dx, y: -y - dy, height });
      }
    }
    return peaks.sort((a, b) => b.height - a.height);
  }
}

/** Of the parabola through three values, one apart. */
function vertex(before: number, middle: number, after: number): number {
  return (after - before) / (2 * (2 * middle - before - after)) || 0;
}

/** Points spread evenly over a disc, in step with no lattice. */
export function sunflower(count: number, radius: number): { x: number; y: number }[] {
  return Array.from({ length: count }, (_, k) => {
    const [distance, angle] = [radius * Math.sqrt((k + 0.5) / count), k * Math.PI * (3 - Math.sqrt(5))];
    return { x: distance * Math.cos(angle), y: distance * Math.sin(angle) };
  });
}
