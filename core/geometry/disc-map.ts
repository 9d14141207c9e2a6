import { clamp } from '../numeric/special.ts';
import { perWindow } from './per-window.ts';
import type { Pattern } from './pattern.ts';
import { norm, type Points } from './points.ts';
import { RayCaster } from './ray-caster.ts';
import type { Window } from './window.ts';

const SURVEY_RAYS = 2048;
/** Outlines traced along pixels stay below this share of gaps. */
const PIXEL_NOISE = 2e-3;
/** Beyond this elongation, the map distorts spacing enough to warn of. */
export const MAX_ELONGATION = 1.3;

/** How far a window is from star-shaped and from round, as rays from its centroid find it. */
export interface Survey {
  /** The area that rays cross outside the window before they last leave it, over the window's area. */
  readonly gapShare: number;
  /** The share of rays that miss the window. None does if the centroid lies inside. */
  readonly missedShare: number;
  /** The longest radius over the shortest, each to where its ray last leaves the window. */
  readonly elongation: number;
}

/**
 * Maps a window one-to-one onto the unit disc. A point keeps its direction from the centroid, and its relative
 * radius is the square root of the share of the window's area, in a thin wedge in that direction, that is
 * nearer than the point. Where the ray leaves the window just once, that is the point's distance over the
 * outline's (Didden's thesis, section 5.1).
 */
export class DiscMap {
  /** Undefined for a disc, which needs none. */
  private readonly rays: RayCaster | undefined;
  private surveyed: Survey | undefined;

  constructor(private readonly window: Window) {
    this.rays = window.kind === 'disc' ? undefined : new RayCaster(window.edges, window.centroid);
  }

  /** From 0 at the centroid to 1 on the outline. */
  relativeRadius(x: number, y: number): number {
    const { window, rays } = this;
    const dx = x - window.centroid.x;
    const dy = y - window.centroid.y;
    const distance = norm(dx, dy);
    if (distance === 0) return 0;
    if (!rays) return Math.min(1, distance / equivalentRadius(window));

    let nearer = 0;
    let whole = 0;
    for (let k = rays.cast(dx / distance, dy / distance) - 1; k >= 0; k--) {
      const crossing = rays.crossings[k];
      nearer += Math.sign(crossing) * Math.min(Math.abs(crossing), distance) ** 2;
      whole += crossing * Math.abs(crossing);
    }
    // A ray that only grazes the window meets it on the outline.
    return whole > 0 ? Math.sqrt(clamp(nearer / whole, 0, 1)) : 1;
  }

  /** The window's area per unit of the disc's, at the disc's point (u, v). It depends on the direction alone. */
  jacobian(u: number, v: number): number {
    const { window, rays } = this;
    if (!rays) return equivalentRadius(window) ** 2;
    const length = norm(u, v);
    let whole = 0;
    for (let k = (length > 0 ? rays.cast(u / length, v / length) : rays.cast(1, 0)) - 1; k >= 0; k--) {
      whole += rays.crossings[k] * Math.abs(rays.crossings[k]);
    }
    return Math.max(0, whole);
  }

  /** Kept, as every segment of a chain on normalised data asks again. */
  get survey(): Survey {
    return (this.surveyed ??= this.castAllRound());
  }

  private castAllRound(): Survey {
    const { window, rays } = this;
    if (!rays) return { gapShare: 0, missedShare: 0, elongation: 1 };
    let [area, missed, shortest, longest] = [0, 0, Infinity, 0];
    for (let i = 0; i < SURVEY_RAYS; i++) {
      const angle = (2 * Math.PI * (i + 0.5)) / SURVEY_RAYS;
      const crossings = rays.crossings.subarray(0, rays.cast(Math.cos(angle), Math.sin(angle)));
      const farthest = crossings.reduce((a, b) => Math.max(a, b), 0);
      const inside = crossings.reduce((total, crossing) => total + crossing * Math.abs(crossing), 0);
      area += (Math.PI * (farthest * farthest - inside)) / SURVEY_RAYS;
      if (crossings.length === 0) missed++;
      shortest = Math.min(shortest, farthest);
      longest = Math.max(longest, farthest);
    }
    return {
      gapShare: area / window.area,
      missedShare: missed / SURVEY_RAYS,
      elongation: longest / shortest,
    };
  }
}

export const discMapOf = perWindow((window: Window) => new DiscMap(window));

export function toUnitDisc({ x, y, window }: Pattern): Points {
  const map = discMapOf(window);
  const [u, v] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (let i = 0; i < x.length; i++) {
    const dx = x[i] - window.centroid.x;
    const dy = y[i] - window.centroid.y;
    const scale = map.relativeRadius(x[i], y[i]) / (norm(dx, dy) || 1);
    u[i] = dx * scale;
    v[i] = dy * scale;
  }
  return { x: u, y: v };
}

/** Undefined if the window is star-shaped about its centroid, to within the noise of a pixel outline. */
export function discMapWarning(window: Window): string | undefined {
  const { gapShare } = discMapOf(window).survey;
  if (gapShare <= PIXEL_NOISE) return undefined;
  const { x, y } = window.centroid;
  const cause = window.contains(x, y)
    ? 'the outline is not star-shaped'
    : 'the centroid is outside the window';
  return (
    `${cause}: rays from the centroid cross gaps of ${Number((100 * gapShare).toPrecision(2))} % of its area. ` +
    'The map to the disc closes them, so points on either side of a gap become neighbours'
  );
}

/** The radius of the disc of the same area. */
export function equivalentRadius(window: Window): number {
  return window.kind === 'disc' ? window.radius : Math.sqrt(window.area / Math.PI);
}

/** Averaged as offsets from the first, so that equal radii give that radius exactly. */
export function meanEquivalentRadius(patterns: readonly Pattern[]): number {
  const radii = patterns.map(({ window }) => equivalentRadius(window));
  return radii[0] + radii.reduce((total, radius) => total + (radius - radii[0]), 0) / radii.length;
}
