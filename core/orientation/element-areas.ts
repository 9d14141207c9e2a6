import type { Element } from '../detection/elements.ts';
import { ascendingOrder } from '../diagnostics/order.ts';
import { magnification, rayOf, type Camera } from '../imaging/camera.ts';
import type { Region } from '../imaging/regions.ts';
import { sum } from '../numeric/arrays.ts';
import { areaEstimate, type Measured } from './areas.ts';
import { regress, type Patch } from './size-mixture.ts';
import { nearness } from './slope.ts';
import { combined, inverseOf, scaled } from './uncertainty.ts';

/** Cells whose log areas spread less than this are a lattice's. */
const LATTICE_SD = 0.06;
/** Above this sd the nearer half is tried, if it has enough members, and kept if it cuts the sd by this factor. */
const RESOLVED_SD = 0.03;
const MIN_NEAR = 24;
const BETTER = 0.65;
/** The share of the sd that may be a trend, as measured on rendered walls. Any sd beyond the second is real. */
const TREND_SHARE = 0.25;
const PIXEL_SD = 0.1;

export interface ElementAreas extends Measured {
  readonly part: 'cell' | 'body';
}

/**
 * The orientation from an image's elements.
 *
 * Cells are preferred: mortar that is resolved near the camera and not far from it changes the bodies' areas
 * smoothly, as a slant would, but never the cells'. Scattered spots have unlike cells, and then bodies serve.
 */
export function fromElements(elements: readonly Element[], camera: Camera): ElementAreas | undefined {
  const measure = (part: ElementAreas['part']): ElementAreas | undefined => {
    const patches = elements.map((element) => patchOf(element[part], camera));
    const among = (members: number[]): Measured | undefined => {
      const trust = Float64Array.from(members, (i) => elements[i].likeness + 1e-3);
      const estimate = areaEstimate(
        members.map((i) => patches[i]),
        trust,
      );
      return estimate && { ...estimate, members };
    };
    const all = among([...elements.keys()].filter((i) => !elements[i][part].isCut));
    return all && { ...withPixelError(wellResolved(all, among)), part };
  };
  const [cells, bodies] = [measure('cell'), measure('body')];
  if (!cells || !bodies) return cells ?? bodies;
  const isLattice = cells.sd < LATTICE_SD && coveredBy(cells) > coveredBy(bodies) / 2;
  return isLattice || cells.sd < bodies.sd ? cells : bodies;
}

/** Far elements merge and break up, so the nearer ones alone serve where they are much more alike. */
function wellResolved(all: Measured, among: (members: number[]) => Measured | undefined): Measured {
  let best = all;
  for (let part: Measured | undefined = all; part && best.sd > RESOLVED_SD;) {
    const { members, patches, slope }: Measured = part;
    if (members.length < 2 * MIN_NEAR) break;
    const nearest = ascendingOrder(Float64Array.from(patches, ({ x, y }) => -nearness(slope, x, y)));
    part = among(Array.from(nearest.subarray(0, members.length >> 1).sort(), (i) => members[i]));
    if (part && part.sd < Math.min(LATTICE_SD, BETTER * best.sd) && sum(part.belongs) >= MIN_NEAR)
      best = part;
  }
  return best;
}

/** Blur and whole pixels err alike over large parts of an image, so some of the scatter does not average out. */
function withPixelError(measured: Measured): Measured {
  const { patches, belongs, slope, sd, covariance } = measured;
  const { information } = regress(patches, [belongs], slope);
  const trend = sum(belongs) * (TREND_SHARE * Math.min(sd, PIXEL_SD)) ** 2;
  return { ...measured, covariance: combined(covariance, scaled(inverseOf(information), trend)) };
}

function coveredBy({ patches, belongs }: Measured): number {
  return sum(patches.map(({ area }, i) => area * belongs[i]));
}

function patchOf(region: Region, camera: Camera): Patch {
  const ray = rayOf(camera, region.x, region.y);
  const shrink = 1 / magnification(camera, ray);
  const { area, xx, xy, yy } = region;
  // The image's y runs down. A literal, unlike a spread, gives every patch one layout, which the fit reads far faster.
  return { x: ray.x, y: ray.y, area: shrink * area, xx: shrink * xx, xy: -shrink * xy, yy: shrink * yy };
}
