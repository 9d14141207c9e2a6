import { nearestIn } from '../imaging/distance.ts';
import {
  connectedRegions,
  fullnessOf,
  measureRegions,
  NO_REGION,
  type Labels,
  type Region,
} from '../imaging/regions.ts';
import { complementOf, type Mask } from '../imaging/threshold.ts';

/** Squares of 2 by 2 pixels. A region with fewer is a gap in an edge, such as the crest of a thin line. */
const MIN_SQUARES = 3;
/** A triangle's is 0.83. */
const CONVEX_FULLNESS = 0.8;
/** A region less full than this is the mortar. */
const GROUND_FULLNESS = 0.5;
/** One with this share of the image is the background if it surrounds this many others. */
const VAST = 0.1;
const GROUND_ISLANDS = 4;
/** A region this many times thinner or smaller than the one beside it is a scrap of mortar. */
const SCRAP_THINNESS = 3;
const SCRAP_SMALLNESS = 7;
/** Of its neighbours' area. With less, a cut element has its centre beyond the border; with more, it is the sky. */
const CUT_SHARES = [0.5, 4];
/** In log area: neighbours that differ by more hardly count as alike. */
const LIKENESS_SCALE = 0.15;

/** A region that edges enclose: a brick, a tile or a spot. */
export interface Element {
  /** Its label among the `insides`. */
  readonly label: number;
  /** Out to the middle of its edge, so that the edge's width, which is the same near and far, drops out. */
  readonly body: Region;
  /** All that is nearer to it than to any other element: with its share of the mortar or background. */
  readonly cell: Region;
  readonly isConvex: boolean;
  /** Whether it is convex, and whole within the image. */
  readonly isSound: boolean;
  /** From 0 to 1: how near in area it is to two of its neighbours. */
  readonly likeness: number;
}

export interface Segmentation {
  /** The regions between the edges. */
  readonly insides: Labels;
  readonly elements: readonly Element[];
}

/** Leaves out an element that lies mostly beyond the border, so that counts hold right up to it. */
export function findElements(edges: Mask): Segmentation {
  const insides = connectedRegions(complementOf(edges));
  const squares = squareCounts(insides);
  const isLarge = squares.map((count) => Number(count >= MIN_SQUARES));
  const grown = grownFrom(insides, isLarge);
  const bodies = measureRegions(grown);

  const islands = islandCounts(grown);
  const isVast = ({ area }: Region): boolean => area > VAST * grown.labels.length;
  const isShaped = Int32Array.from(bodies, (body, label) =>
    Number(fullnessOf(body) >= GROUND_FULLNESS && !(isVast(body) && islands[label] >= GROUND_ISLANDS)),
  );
  const isElement = isShaped.slice();
  const thickness = bodies.map(thicknessOf);
  forEachContact(grown, (label, other) => {
    const isScrap =
      thickness[other] > SCRAP_THINNESS * thickness[label] ||
      squares[other] > SCRAP_SMALLNESS * squares[label];
    if (isScrap && isShaped[other] && !(bodies[other].isCut && isVast(bodies[other]))) isElement[label] = 0;
  });

  const shared = isElement.every((kept, label) => kept === isLarge[label])
    ? grown
    : grownFrom(insides, isElement);
  const cells = shared === grown ? bodies : measureRegions(shared);
  const likeness = likenessOf(shared, bodies);
  const around = neighbourAreas(shared, bodies);
  const elements = bodies.flatMap((body, label) => {
    const share = body.area / around[label];
    if (!isElement[label] || (body.isCut && !(share >= CUT_SHARES[0] && share <= CUT_SHARES[1]))) return [];
    const isConvex = fullnessOf(body) >= CONVEX_FULLNESS;
    return [
      {
        label,
        body,
        cell: cells[label],
        isConvex,
        isSound: isConvex && !body.isCut,
        likeness: likeness[label],
      },
    ];
  });
  return { insides, elements };
}

/** The short side of the rectangle with the region's covariance. */
export function thicknessOf({ xx, xy, yy }: Region): number {
  return Math.sqrt(6 * (xx + yy - Math.sqrt((xx - yy) ** 2 + 4 * xy * xy)));
}

function squareCounts({ width, labels, count }: Labels): Int32Array {
  const counts = new Int32Array(count);
  for (let row = width; row < labels.length; row += width) {
    for (let at = row + 1; at < row + width; at++) {
      const label = labels[at];
      if (label === NO_REGION || label !== labels[at - 1]) continue;
      if (label === labels[at - width] && label === labels[at - width - 1]) counts[label]++;
    }
  }
  return counts;
}

/** Gives every pixel to the nearest of the regions that are kept. */
function grownFrom(regions: Labels, isKept: Int32Array): Labels {
  const { width, height, labels } = regions;
  const pixels = new Uint8Array(labels.length);
  for (let at = 0; at < labels.length; at++) pixels[at] = labels[at] === NO_REGION ? 0 : isKept[labels[at]];
  const grown = nearestIn({ width, height, pixels });
  if (grown[0] >= 0) for (let at = 0; at < grown.length; at++) grown[at] = labels[grown[at]];
  return { ...regions, labels: grown };
}

/** Visits both orders of the labels on either side of each piece of boundary. */
function forEachContact({ width, labels }: Labels, visit: (label: number, other: number) => void): void {
  const compare = (a: number, b: number): void => {
    if (a === b) return;
    visit(a, b);
    visit(b, a);
  };
  for (let row = width; row < labels.length; row += width) {
    for (let at = row + 1; at < row + width; at++) {
      compare(labels[at], labels[at - 1]);
      compare(labels[at], labels[at - width]);
    }
  }
}

/** For each region, how many others touch nothing else. */
function islandCounts(regions: Labels): Int32Array {
  const SEVERAL = -2;
  const around = new Int32Array(regions.count).fill(NO_REGION);
  forEachContact(regions, (label, other) => {
    around[label] = around[label] === NO_REGION || around[label] === other ? other : SEVERAL;
  });
  const counts = new Int32Array(regions.count);
  for (const sea of around) if (sea >= 0) counts[sea]++;
  return counts;
}

/** The mean area of each region's whole neighbours, weighted by the length of their contact. */
function neighbourAreas(cells: Labels, bodies: readonly Region[]): Float64Array {
  const [totals, lengths] = [0, 1].map(() => new Float64Array(cells.count));
  forEachContact(cells, (label, other) => {
    if (bodies[other].isCut) return;
    totals[label] += bodies[other].area;
    lengths[label]++;
  });
  return totals.map((total, label) => total / lengths[label]);
}

function likenessOf(cells: Labels, bodies: readonly Region[]): Float64Array {
  const logAreas = Float64Array.from(bodies, ({ area }) => Math.log(area));
  const closest = new Int32Array(cells.count).fill(NO_REGION);
  const [least, second] = [0, 1].map(() => new Float64Array(cells.count).fill(Infinity));
  forEachContact(cells, (label, other) => {
    const gap = Math.abs(logAreas[label] - logAreas[other]);
    if (other === closest[label] || gap >= second[label]) return;
    second[label] = Math.max(gap, least[label]);
    if (gap >= least[label]) return;
    least[label] = gap;
    closest[label] = other;
  });
  return second.map((gap) => Math.exp(-0.5 * (gap / LIKENESS_SCALE) ** 2));
}
