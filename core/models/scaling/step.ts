import { centralArea } from '../../geometry/central-area.ts';
import { norm, type Point } from '../../geometry/points.ts';
import { outerRadius, type Window } from '../../geometry/window.ts';
import { sum } from '../../numeric/arrays.ts';
import type { Rng } from '../../random/rng.ts';
import type { Bracket, Scaling } from './scaling.ts';

export function ringsAreInOrder(eta: readonly number[]): boolean {
  return eta.every((value, i) => i % 2 === 1 || i === 0 || value >= eta[i - 2]);
}

/**
 * A scale that is constant in a core around the window's centroid and in each ring beyond it (Didden's thesis,
 * eq. 5.1, which has one ring). Zone 0 is the core.
 */
export class StepScaling implements Scaling {
  readonly minScale: number;
  readonly maxScale: number;
  /** By zone: c, and the zone's share of the integral of c^-2. */
  readonly scales: readonly number[];
  readonly shares: readonly number[];
  private readonly logScales: readonly number[];
  private readonly centre: Point;
  /** Where each ring begins. */
  readonly radii: readonly number[];
  private rim = NaN;

  /** `eta` gives, ring by ring, the radius at which it begins and its intensity as a multiple of the core's. */
  constructor(
    private readonly window: Window,
    eta: readonly number[],
  ) {
    const radii = eta.filter((_, i) => i % 2 === 0);
    const ratios = [1, ...eta.filter((_, i) => i % 2 === 1)];
    // Normalised from the areas themselves: the printed eq. 5.2 holds on the unit disc only.
    const within = [0, ...radii.map((radius) => centralArea(window, radius) / window.area), 1];
    const weights = ratios.map((ratio, zone) => ratio * (within[zone + 1] - within[zone]));
    const total = ringsAreInOrder(eta) ? sum(weights) : NaN;
    this.scales = ratios.map((ratio) => Math.sqrt(total / ratio));
    this.shares = weights.map((weight) => weight / total);
    this.logScales = this.scales.map(Math.log);
    this.minScale = Math.min(...this.scales);
    this.maxScale = Math.max(...this.scales);
    this.centre = window.centroid;
    this.radii = radii;
  }

  zoneAt(x: number, y: number): number {
    const { radii } = this;
    const dx = x - this.centre.x;
    const dy = y - this.centre.y;
    const squared = dx * dx + dy * dy;
    let zone = 0;
    for (let i = 0; i < radii.length; i++) zone += +(squared > radii[i] * radii[i]);
    return zone;
  }

  logScale(x: number, y: number): number {
    return this.logScales[this.zoneAt(x, y)];
  }

  /** Splits the segment at its exact chord of each circle. */
  scaledDistance(ax: number, ay: number, bx: number, by: number): number {
    const { radii, scales } = this;
    const length = norm(bx - ax, by - ay);
    if (length === 0) return 0;
    const x = ax - this.centre.x;
    const y = ay - this.centre.y;
    const nearest = -(x * (bx - ax) + y * (by - ay)) / length;
    const squaredMiss = x * x + y * y - nearest * nearest;
    let distance = 0;
    let covered = 0;
    for (let zone = 0; zone < radii.length; zone++) {
      const halfChord = Math.sqrt(Math.max(0, radii[zone] * radii[zone] - squaredMiss));
      const inside = Math.max(0, Math.min(length, nearest + halfChord) - Math.max(0, nearest - halfChord));
      distance += (inside - covered) / scales[zone];
      covered = inside;
    }
    return distance + (length - covered) / scales[radii.length];
  }

  /** The point's own scale holds as far as the nearest circle, and beyond it any may. */
  bracket(x: number, y: number, radius: number, out: Bracket): void {
    const own = this.scales[this.zoneAt(x, y)];
    const gap = this.distanceToCircles(x, y);
    const left = radius - gap / own;
    out.near = left > 0 ? gap + left * this.minScale : radius * own;
    out.far = left > 0 ? gap + left * this.maxScale : radius * own;
  }

  leastScaleNear(x: number, y: number, radius: number): number {
    const own = this.scales[this.zoneAt(x, y)];
    return radius * own < this.distanceToCircles(x, y) ? own : this.minScale;
  }

  samplePoint(rng: Rng, out: Point): void {
    let zone = 0;
    let left = rng.uniform();
    while (zone < this.radii.length && left > this.shares[zone]) left -= this.shares[zone++];
    this.sampleZone(zone, rng, out);
  }

  /** Draws a uniform point of one zone, by rejection from its annulus or the window's box, whichever is smaller. */
  sampleZone(zone: number, rng: Rng, out: Point): void {
    const { window, centre, radii } = this;
    const { x0, x1, y0, y1 } = window.bounds;
    if (Number.isNaN(this.rim)) this.rim = outerRadius(window);
    const from = zone === 0 ? 0 : radii[zone - 1] ** 2;
    const span = Math.min(this.rim, zone < radii.length ? radii[zone] : Infinity) ** 2 - from;
    const fromAnnulus = Math.PI * span < (x1 - x0) * (y1 - y0);
    for (;;) {
      if (fromAnnulus) {
        // A uniform point of the unit disc has a uniform direction and, apart from it, a uniform squared length.
        const u = 2 * rng.uniform() - 1;
        const v = 2 * rng.uniform() - 1;
        const squared = u * u + v * v;
        if (squared > 1) continue;
        const stretch = Math.sqrt(from / squared + span);
        out.x = centre.x + u * stretch;
        out.y = centre.y + v * stretch;
      } else {
        out.x = rng.between(x0, x1);
        out.y = rng.between(y0, y1);
      }
      if (this.zoneAt(out.x, out.y) === zone && window.contains(out.x, out.y)) return;
    }
  }

  private distanceToCircles(x: number, y: number): number {
    const { radii } = this;
    const fromCentre = norm(x - this.centre.x, y - this.centre.y);
    let gap = Infinity;
    for (let i = 0; i < radii.length; i++) gap = Math.min(gap, Math.abs(fromCentre - radii[i]));
    return gap;
  }
}
