import { lowestBetween } from '../detection/probability-map.ts';
import type { TextureMap } from '../detection/texture-map.ts';
import { PointIndex } from '../geometry/point-index.ts';
import { fromList, type Point, type Points } from '../geometry/points.ts';
import { outerRadius, type Window } from '../geometry/window.ts';
import { magnification, rayOf, type Camera } from '../imaging/camera.ts';
import { ExponentialScaling } from '../models/scaling/exponential.ts';
import { evenlySpaced, sum } from '../numeric/arrays.ts';
import { ascend } from './ascent.ts';
import { nearness, type Slope } from './slope.ts';

/** Didden's thesis, section 6.2: m1 of eq. 6.8, and the least value of the map at a point. */
const M1 = 4;
const M2 = 0.25;
/** The map is sampled about this often along the side of a mean element. */
const SAMPLES_ACROSS = 7;
const RADIUS_GROWTH = 1.08;
/** The greatest change in log scale across the window, and the grids that close in on the best. */
const MAX_GRADIENT = 3;
const GRID_SIDES = [9, 5, 5, 5];
/** Energies within this share of the least are ties: they differ by an element or two at the border. */
const TIE = 0.02;
const REFERENCE_SIDE = 24;

export interface Packing {
  readonly points: Points;
  /** Of the exponential scaling, per pixel, with y down. */
  readonly eta: Readonly<Point>;
  /** The least scaled distance between the points. */
  readonly radius: number;
  /** Eq. 6.7. */
  readonly energy: number;
}

/**
 * Algorithm 6.1, over grids of eta that close in. Many gradients find every element and so tie in energy; of those the
 * densest packing wins, which is the one with the greatest hard core.
 */
export function greedyPacking(map: TextureMap, window: Window): Packing {
  const sites = new Sites(map, window);
  const { x0, x1, y0, y1 } = window.bounds;
  const tried = [sites.pack({ x: 0, y: 0 })];
  let [best, reach] = [tried[0], MAX_GRADIENT];
  for (const side of GRID_SIDES) {
    const offsets = [...evenlySpaced(-reach, reach, side)];
    for (const [dx, dy] of offsets.flatMap((a) => offsets.map((b) => [a, b]))) {
      tried.push(sites.pack({ x: best.eta.x + dx / (x1 - x0), y: best.eta.y + dy / (y1 - y0) }));
    }
    const least = Math.min(...tried.map(({ energy }) => energy));
    best = tried
      .filter(({ energy }) => energy <= (1 - TIE) * least)
      .reduce((a, b) => (b.radius > a.radius ? b : a));
    reach *= 2 / (side - 1);
  }
  return best;
}

/** Eq. 6.12: the slope whose density of texture is nearest in least squares to that of the exponential scaling. */
export function slopeLike(eta: Point, window: Window, camera: Camera): Slope {
  const { x0, x1, y0, y1 } = window.bounds;
  const along = (from: number, to: number): number[] =>
    Array.from({ length: REFERENCE_SIDE }, (_, k) => from + ((to - from) * (k + 0.5)) / REFERENCE_SIDE);
  const places = along(x0, x1)
    .flatMap((x) => along(y0, y1).map((y) => ({ x, y })))
    .filter(({ x, y }) => window.contains(x, y));
  const rays = places.map(({ x, y }) => rayOf(camera, x, y));
  const withMeanOne = (values: number[]): number[] => {
    const mean = sum(values) / values.length;
    return values.map((value) => value / mean);
  };
  const target = withMeanOne(places.map(({ x, y }) => Math.exp(-2 * (eta.x * (x - x0) + eta.y * (y - y0)))));
  const fit = (slope: Slope): number => {
    const density = rays.map(
      (ray) => Math.max(0, nearness(slope, ray.x, ray.y)) ** -3 / magnification(camera, ray),
    );
    return -sum(withMeanOne(density).map((value, i) => (value - target[i]) ** 2));
  };
  return ascend(fit, camera.focal / outerRadius(window)).slope;
}

/** The places where a point may go, from the highest on the map down. */
class Sites {
  private readonly count: number;
  private readonly pixels: number[];
  private readonly places: Points;
  private readonly index: PointIndex;
  private readonly spacing: number;

  constructor(
    private readonly map: TextureMap,
    private readonly window: Window,
  ) {
    const { width, height, values } = map.probability;
    const meanArea = sum(map.elements.map(({ body }) => body.area)) / map.elements.length;
    const stride = Math.max(1, Math.floor(Math.sqrt(meanArea) / map.factor / SAMPLES_ACROSS) || 1);
    // The maxima themselves are sites, so that the grid does not blur the points.
    const sampled = new Set(map.maxima());
    for (let y = 0; y < height; y += stride)
      for (let x = 0; x < width; x += stride) sampled.add(y * width + x);
    const usable = [...sampled].filter(
      (at) => map.isInElement(at) && window.contains(map.pointAt(at).x, map.pointAt(at).y),
    );
    usable.sort((a, b) => values[b] - values[a] || a - b);
    this.pixels = usable.filter((at) => values[at] > M2 * values[usable[0]]);
    this.count = this.pixels.length;
    this.places = fromList(this.pixels.map((at) => map.pointAt(at)));
    this.index = new PointIndex(this.places);
    this.spacing = stride * map.factor;
  }

  /** At the least radius for which no element gets two points. */
  pack(eta: Point): Packing {
    const scaling = new ExponentialScaling(this.window, eta.x, eta.y);
    let chosen: number[] | undefined;
    for (let radius = this.spacing; !chosen; radius *= RADIUS_GROWTH) chosen = this.place(scaling, radius);
    const { x, y } = this.places;
    const points = fromList(chosen.map((site) => ({ x: x[site], y: y[site] })));
    const neighbours = new PointIndex(points);
    const gaps = Array.from(points.x, (px, i) => {
      const other = neighbours.nearest(px, points.y[i], i);
      return other < 0 ? 0 : scaling.scaledDistance(px, points.y[i], points.x[other], points.y[other]);
    });
    const energy = -sum(chosen.map((site) => this.map.probability.values[this.pixels[site]]));
    return { points, eta, radius: gaps.reduce((least, gap) => Math.min(least, gap)), energy };
  }

  /** Undefined as soon as two points are in one element. The thesis prints the two cases of eqs. 6.8 and 6.9 swapped. */
  private place(scaling: ExponentialScaling, radius: number): number[] | undefined {
    const { map, pixels } = this;
    const { x, y } = this.places;
    const isCovered = new Uint8Array(this.count);
    const byRegion = new Map<number, number[]>();
    const chosen: number[] = [];
    const reach = { near: 0, far: 0 };
    for (let site = 0; site < this.count; site++) {
      if (isCovered[site]) continue;
      const at = pixels[site];
      const fellows = byRegion.get(map.regionAt(at)) ?? [];
      if (
        fellows.some((other) => lowestBetween(map.probability, at, other) >= map.probability.values[at] / M1)
      )
        return undefined;
      byRegion.set(map.regionAt(at), [...fellows, at]);
      chosen.push(site);
      scaling.bracket(x[site], y[site], radius, reach);
      this.index.forEachWithin(x[site], y[site], reach.far, (other, squared) => {
        if (isCovered[other]) return;
        const isNear =
          squared <= reach.near ** 2 ||
          scaling.scaledDistance(x[site], y[site], x[other], y[other]) <= radius;
        if (isNear) isCovered[other] = 1;
      });
    }
    return chosen;
  }
}
