import { Delaunay } from 'd3-delaunay';
import { medianOf } from '../diagnostics/quantile.ts';
import type { Pattern } from '../geometry/pattern.ts';
import { fromList, norm } from '../geometry/points.ts';
import { mappedWindow } from '../geometry/reshape.ts';
import { voronoiAreas } from '../geometry/voronoi.ts';
import { extentAlong } from '../geometry/window.ts';
import { sum } from '../numeric/arrays.ts';
import { areaEstimate, type Measured } from './areas.ts';
import { nearness, onPlane, type Slope } from './slope.ts';

const VORONOI_ROUNDS = 3;
/** Of the way to the horizon. A window that reaches further is all but endless on the plane. */
const MAX_RECESSION = 0.98;
/** In a Poisson pattern, log Voronoi area has an sd of 0.57, and typically differs by 0.41 between neighbours. */
const REGULAR_SD = 0.2;
const HOPELESS_STEP = 0.28;
/** Of the whole cells. The rest are strays. */
const REGULAR_SHARE = 0.75;

/**
 * The orientation from the points' Voronoi cells. Foreshortening changes which points are neighbours, so the cells are
 * drawn on the plane, and redrawn as it turns. It gives up at once if neighbours' log areas typically differ by over `maxStep`.
 */
export function fromPoints(rays: Pattern, start: Slope, maxStep = Infinity): Measured | undefined {
  let measured: Measured | undefined;
  for (let round = 0, slope = start; round < VORONOI_ROUNDS; round++) {
    if (extentAlong(rays.window, { x: 0, y: 0 }, slope.x, slope.y)[1] > MAX_RECESSION) return measured;
    const flat = {
      ...fromList(Array.from(rays.x, (x, i) => onPlane(slope, x, rays.y[i]))),
      window: mappedWindow(rays.window, (x, y) => onPlane(slope, x, y)),
    };
    const delaunay = Delaunay.from(
      flat.x.keys(),
      (i) => flat.x[i],
      (i) => flat.y[i],
    );
    const [areas, members] = [voronoiAreas(flat), wholeCells(delaunay, flat)];
    const steps = members.flatMap((i) =>
      Array.from(delaunay.neighbors(i), (j) => Math.abs(Math.log(areas[i] / areas[j]))),
    );
    if (medianOf(steps) > maxStep) return undefined;
    const estimate = areaEstimate(
      members.map((i) => {
        const [x, y] = [rays.x[i], rays.y[i]];
        return { x, y, area: areas[i] * nearness(slope, x, y) ** 3, xx: 0, xy: 0, yy: 0 };
      }),
    );
    if (!estimate) return undefined;
    measured = { ...estimate, members };
    slope = estimate.slope;
  }
  return measured;
}

/** The same, if the points are so regular that their cells' areas say far more than their counts. */
export function fromRegularPoints(rays: Pattern, start: Slope = { x: 0, y: 0 }): Measured | undefined {
  const cells = fromPoints(rays, start, HOPELESS_STEP);
  const isRegular =
    cells && cells.sd < REGULAR_SD && sum(cells.belongs) > REGULAR_SHARE * cells.belongs.length;
  return isRegular ? cells : undefined;
}

/** The points whose cells no point beyond the window could cut: each corner is further from its edge than from them. */
function wholeCells(delaunay: Delaunay<number>, { x, y, window }: Pattern): number[] {
  const { circumcenters } = delaunay.voronoi();
  const isOpen = new Uint8Array(x.length);
  for (const i of delaunay.hull) isOpen[i] = 1;
  for (let t = 0; 3 * t < delaunay.triangles.length; t++) {
    const [cx, cy] = [circumcenters[2 * t], circumcenters[2 * t + 1]];
    const corners = delaunay.triangles.subarray(3 * t, 3 * t + 3);
    const radius = norm(cx - x[corners[0]], cy - y[corners[0]]);
    if (!window.contains(cx, cy) || window.boundaryDistance(cx, cy) < radius)
      for (const i of corners) isOpen[i] = 1;
  }
  return [...x.keys()].filter((i) => !isOpen[i] && delaunay.inedges[i] >= 0);
}
