import { medianOf } from '../diagnostics/quantile.ts';
import { isInputError } from '../errors.ts';
import { fromList, type Bounds } from '../geometry/points.ts';
import { Polygon } from '../geometry/polygon.ts';
import { perimeterOf } from '../geometry/window.ts';
import { simplified, traceBoundary } from '../imaging/contour.ts';
import { distanceTo } from '../imaging/distance.ts';
import { blurred } from '../imaging/filters.ts';
import { cropped, reduced, type Plane } from '../imaging/plane.ts';
import { connectedRegions, measureRegions, NO_REGION } from '../imaging/regions.ts';
import { complementOf, maskOf, otsuThreshold, type Mask } from '../imaging/threshold.ts';
import { sum } from '../numeric/arrays.ts';
import { departureFrom, withinFrame } from './background.ts';

/** The outline is traced on an image no larger than this, in whose pixels the next two are. */
const MAX_SIDE = 700;
/** The radius of the hairs and dust that are brushed off. */
const BRUSH = 3;
const TOLERANCE = 0.75;
/** The specimen starts where the image has gone this share of the way from the background to its typical level. */
const EDGE_LEVEL = 0.5;
/** What makes a region a specimen: its share of the image and of all that is not background, and the border left clear. */
const MIN_SHARE = 0.05;
const MIN_DOMINANCE = 0.75;
const MIN_CLEAR_BORDER = 0.8;
/** The share of it that must differ from the background, or else be one hole. A grid of lines also encloses a large region. */
const MIN_SOLIDITY = 0.6;
const MIN_PITH = 0.3;
/** Its perimeter over that of a disc of its area. The light parts of an ordinary scene make a far longer one. */
const MAX_RAGGEDNESS = 2;

export interface Specimen {
  readonly outline: Polygon;
  /** The median value within it. */
  readonly level: number;
}

/** The one large object on a plain background, light or dark, if the image shows one. Its holes count as part of it. */
export function findSpecimen(plane: Plane): Specimen | undefined {
  const factor = Math.ceil(Math.max(plane.width, plane.height) / MAX_SIDE);
  if (Math.min(plane.width, plane.height) < 4 * BRUSH * factor) return undefined;
  const whole = reduced(plane, factor);
  const box = withinFrame(whole);
  const smooth = blurred(cropped(whole, box), 1);
  const border = borderOf(smooth);

  // The border gives a first ground, and all that lies around the specimen a better one.
  const first = filled(roughly(departureFrom(smooth, border)));
  const around = [...first.pixels.keys()].filter((at) => !first.pixels[at]);
  const departure = departureFrom(smooth, around.length > border.length ? around : border);
  const rough = roughly(departure);
  const typical = medianWithin(departure, isRind(rough) ? rough : filled(rough));
  const marked = maskOf(departure, 'above', EDGE_LEVEL * typical);
  const objects = brushed(filled(marked));
  const largest = largestOf(objects);

  const area = sum(largest.pixels);
  const isSpecimen =
    area >= MIN_SHARE * largest.pixels.length &&
    area >= MIN_DOMINANCE * sum(objects.pixels) &&
    (sum(largest.pixels.map((inside, at) => inside & marked.pixels[at])) >= MIN_SOLIDITY * area ||
      isRind(marked)) &&
    border.filter((at) => !marked.pixels[at]).length >= MIN_CLEAR_BORDER * border.length;
  if (!isSpecimen) return undefined;
  const outline = polygonOf(largest, box, factor);
  const isRagged = perimeterOf(outline) > MAX_RAGGEDNESS * Math.sqrt(4 * Math.PI * outline.area);
  return isRagged ? undefined : { outline, level: medianWithin(smooth, largest) };
}

/** Paints the background with the specimen's level, in place, so that its rim does not answer as a row of blobs. */
export function hideBackground({ width, height, values }: Plane, { outline, level }: Specimen): void {
  for (let y = 0.5, row = 0; y < height; y++, row += width) {
    const crossings = outline.edges
      .filter(({ ay, by }) => ay > y !== by > y)
      .map(({ ax, ay, bx, by }) => Math.round(ax + ((bx - ax) * (y - ay)) / (by - ay)));
    const ends = [0, ...crossings.sort((a, b) => a - b), width];
    for (let k = 0; k < ends.length; k += 2) values.fill(level, row + ends[k], row + ends[k + 1]);
  }
}

/** Roots keep a few bright structures from pulling the threshold above the tissue around them. */
function roughly(departure: Plane): Mask {
  return maskOf(departure, 'above', otsuThreshold(departure.values.map(Math.cbrt)) ** 3);
}

/** Whether one hole is much of all that the mask encloses, as in a stem whose pith is as pale as the ground. */
function isRind(mask: Mask): boolean {
  const holes = measureRegions(connectedRegions(complementOf(mask))).filter(({ isCut }) => !isCut);
  const enclosed = sum(mask.pixels) + sum(holes.map(({ area }) => area));
  return holes.some(({ area }) => area > MIN_PITH * enclosed);
}

function medianWithin({ values }: Plane, { pixels }: Mask): number {
  return medianOf(values.filter((_, at) => pixels[at] > 0));
}

function borderOf({ width, height, values }: Plane): number[] {
  const border: number[] = [];
  for (let x = 0; x < width; x++) border.push(x, values.length - 1 - x);
  for (let y = 1; y < height - 1; y++) border.push(y * width, (y + 1) * width - 1);
  return border;
}

function filled(mask: Mask): Mask {
  const gaps = connectedRegions(complementOf(mask));
  const regions = measureRegions(gaps);
  return {
    ...mask,
    pixels: mask.pixels.map((inside, at) => inside || Number(!regions[gaps.labels[at]].isCut)),
  };
}

/** A morphological opening. */
function brushed(mask: Mask): Mask {
  const core = maskOf(distanceTo(complementOf(mask)), 'above', BRUSH);
  return maskOf(distanceTo(core), 'below', BRUSH);
}

function largestOf(mask: Mask): Mask {
  const objects = connectedRegions(mask);
  const areas = measureRegions(objects).map(({ area }) => area);
  const largest = areas.reduce((best, area, label) => (area > areas[best] ? label : best), 0);
  return {
    ...mask,
    pixels: Uint8Array.from(objects.labels, (label) => Number(label !== NO_REGION && label === largest)),
  };
}

function polygonOf(mask: Mask, { x0, y0 }: Bounds, factor: number): Polygon {
  const ring = traceBoundary(mask).map(({ x, y }) => ({ x: factor * (x0 + x), y: factor * (y0 + y) }));
  try {
    return new Polygon([fromList(simplified(ring, factor * TOLERANCE))]);
  } catch (error) {
    // Straightening the two sides of a narrow crack can make them cross.
    if (isInputError(error)) return new Polygon([fromList(simplified(ring, 0))]);
    throw error;
  }
}
