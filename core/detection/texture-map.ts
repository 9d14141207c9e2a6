import { quantileOfSorted } from '../diagnostics/quantile.ts';
import { fromList, type Bounds, type Point, type Points } from '../geometry/points.ts';
import type { Window } from '../geometry/window.ts';
import type { Size } from '../imaging/picture.ts';
import { cropped, pixelBox, type Plane } from '../imaging/plane.ts';
import type { Labels, Region } from '../imaging/regions.ts';
import { findElements, thicknessOf, type Element } from './elements.ts';
import { findPeaks, neighbourhoodDetection, type Peak } from './neighbourhood.ts';
import { findEdges, probabilityMap, reductionFor, type EdgeSettings } from './probability-map.ts';
import { voronoiDetection } from './voronoi.ts';

/** The default neighbourhood is half as wide as the elements are thick, at this quantile of them. */
const THIN_QUANTILE = 0.1;

/** The probability map and the elements of the image around a window. Lengths and places are in the image's pixels. */
export class TextureMap {
  readonly probability: Plane;
  /** The sound ones whose centres are in the window. */
  readonly elements: readonly Element[];
  /** The part of the image that `probability` covers. */
  readonly box: Bounds;
  readonly factor: number;
  private readonly insides: Labels;
  private readonly byLabel: ReadonlyMap<number, Element>;
  private searched: { limit: number; peaks: Peak[] } = { limit: 0, peaks: [] };

  constructor(
    plane: Plane,
    private readonly window: Window,
    settings: EdgeSettings,
  ) {
    this.box = surroundingsOf(plane, window.bounds);
    this.factor = reductionFor(settings);
    const edges = findEdges(cropped(plane, this.box), settings);
    const { insides, elements } = findElements(edges);
    const placed = elements.map((each) => ({
      ...each,
      body: this.place(each.body),
      cell: this.place(each.cell),
    }));
    this.probability = probabilityMap(edges);
    this.insides = insides;
    this.byLabel = new Map(placed.map((element) => [element.label, element]));
    this.elements = placed.filter(({ isSound, body }) => isSound && window.contains(body.x, body.y));
  }

  /** A k1 at which even the thin elements keep their own peak. */
  get usualNeighbourhood(): number {
    const thicknesses = Float64Array.from(this.elements, ({ body }) => thicknessOf(body)).sort();
    return (
      this.factor *
      Math.max(1, Math.round(quantileOfSorted(thicknesses, THIN_QUANTILE) / 2 / this.factor) || 1)
    );
  }

  /** Algorithm 6.2. Among several k1, ask for the largest first: the others reuse its search. */
  byNeighbourhood(k1: number, k2: number): Points {
    const reach = Math.max(1, Math.round(k1 / this.factor));
    const isConvex = (label: number): boolean => this.byLabel.get(label)?.isConvex ?? false;
    return this.pointsAt(
      neighbourhoodDetection(this.probability, this.peaks(reach), this.insides, { k1: reach, k2, isConvex }),
    );
  }

  /** Algorithm 6.3, among the local maxima. */
  byVoronoi(count: number): Points {
    return this.pointsAt(voronoiDetection(this.probability, this.maxima(), count));
  }

  /** Whether a pixel of the probability map is part of an element, and not of an edge, the mortar or the background. */
  isInElement(at: number): boolean {
    return this.byLabel.has(this.insides.labels[at]);
  }

  regionAt(at: number): number {
    return this.insides.labels[at];
  }

  pointAt(at: number): Point {
    const { width } = this.probability;
    return {
      x: this.box.x0 + this.factor * ((at % width) + 0.5),
      y: this.box.y0 + this.factor * (Math.floor(at / width) + 0.5),
    };
  }

  /** The pixels of the probability map that are local maxima, of the elements in the window. */
  maxima(): number[] {
    return this.peaks(1).flatMap(({ at }) => {
      const { x, y } = this.centreOf(at);
      return this.window.contains(x, y) ? [at] : [];
    });
  }

  private peaks(limit: number): Peak[] {
    if (limit > this.searched.limit) {
      this.searched = {
        limit,
        peaks: findPeaks(this.probability, limit).filter(({ at }) => this.isInElement(at)),
      };
    }
    return this.searched.peaks;
  }

  /** A long element's peak may be anywhere along its ridge, so one that is alone in a convex element goes to its centre. */
  private pointsAt(pixels: readonly number[]): Points {
    const { labels } = this.insides;
    const counts = new Int32Array(this.insides.count);
    for (const at of pixels) counts[labels[at]]++;
    const points = pixels.map((at) => (counts[labels[at]] === 1 ? this.centreOf(at) : this.pointAt(at)));
    return fromList(points.filter(({ x, y }) => this.window.contains(x, y)));
  }

  private centreOf(at: number): Point {
    const element = this.byLabel.get(this.insides.labels[at]);
    return element?.isConvex ? element.body : this.pointAt(at);
  }

  private place({ area, x, y, xx, xy, yy, isCut }: Region): Region {
    const { box, factor } = this;
    const squared = factor * factor;
    const spread = { xx: squared * xx, xy: squared * xy, yy: squared * yy };
    return { area: squared * area, x: box.x0 + factor * x, y: box.y0 + factor * y, ...spread, isCut };
  }
}

/** With a rim, so that an element that the window cuts is still seen whole. */
export function surroundingsOf(size: Size, bounds: Bounds): Bounds {
  return pixelBox(size, bounds, Math.max(bounds.x1 - bounds.x0, bounds.y1 - bounds.y0) / 4);
}
