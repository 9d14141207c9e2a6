import { Delaunay } from 'd3-delaunay';
import { quantileOfSorted } from '../diagnostics/quantile.ts';
import type { Pattern } from '../geometry/pattern.ts';
import { fromList, norm } from '../geometry/points.ts';
import { mappedWindow } from '../geometry/reshape.ts';
import { voronoiAreas } from '../geometry/voronoi.ts';
import { extentAlong } from '../geometry/window.ts';
import { areaEstimate, type Measured } from './areas.ts';
import { nearness, onPlane, type Slope } from './slope.ts';

const VORONOI_ROUNDS = 3;
/** Of the way to the horizon. A window that reaches further is all but endless on the plane. */
const MAX_RECESSION = 0.98;

/**
 * The orientation from the points' Voronoi cells. Foreshortening changes which points are neighbours, so the cells are
 * drawn on the plane, and redrawn as it turns. It gives up at once if their log areas' quartiles are over `maxSpread` apart.
 */
export function fromPoints(rays: Pattern, start: Slope, maxSpread = Infinity): Measured | undefined {
  let measured: Measured | undefined;
  for (let round = 0, slope = start; round < VORONOI_ROUNDS; round++) {
    if (extentAlong(rays.window, { x: 0, y: 0 }, slope.x, slope.y)[1] > MAX_RECESSION) return measured;
    const flat = {
      ...fromList(Array.from(rays.x, (x, i) => onPlane(slope, x, rays.y[i]))),
      window: mappedWindow(rays.window, (x, y) => onPlane(slope, x, y)),
    };
    const [areas, members] = [voronoiAreas(flat), wholeCells(flat)];
    const sorted = Float64Array.from(members, (i) => Math.log(areas[i])).sort();
    if (quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25) > maxSpread) return undefined;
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

/** The points whose cells no point beyond the window could cut: each corner is further from its edge than from them. */
function wholeCells({ x, y, window }: Pattern): number[] {
  const delaunay = Delaunay.from(
    x.keys(),
    (i) => x[i],
    (i) => y[i],
  );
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
