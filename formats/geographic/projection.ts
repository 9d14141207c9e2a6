import { createRequire } from 'node:module';
import type proj4 from 'proj4';
import type { PointNamer } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { Disc } from '../../core/geometry/disc.ts';
import { edgeLength, edgesOf, type Edge } from '../../core/geometry/edges.ts';
import { nearestEdge } from '../../core/geometry/nearest-edge.ts';
import { boundsOf, fromList, toPoints, type Point, type Points } from '../../core/geometry/points.ts';
import { Polygon } from '../../core/geometry/polygon.ts';
import { holds, type Window } from '../../core/geometry/window.ts';
import { fitsDegrees } from './degrees.ts';

const EARTH_RADIUS = 6_371_000;
const RADIANS = Math.PI / 180;
/** Patterns within this many degrees of a projection's centre share it, and so can be laid over one another. */
const SHARED_WITHIN = 1;
const MAX_REACH = 60;
/** A side that is straight in degrees bends by a few centimetres over this many. */
const SIDE_STEP = 0.01;
const MAX_STEPS = 64;
const PLANAR = 'if they are not degrees, give --coordinates planar';

/** Lambert's azimuthal equal-area projection of WGS 84 about a nearby centre: metres east and north of it. */
export class Projection {
  private readonly converter: { forward(lonLat: Point): Point };
  private readonly windows = new Map<Window, Window>();
  /** The farthest that anything projected has been from the centre, in metres. */
  private reach = 0;

  constructor(readonly centre: Point) {
    // Loaded late, as few commands need it.
    const library = createRequire(import.meta.url)('proj4') as typeof proj4;
    this.converter = library('WGS84', this.definition);
  }

  private get definition(): string {
    return `+proj=laea +lat_0=${this.centre.y} +lon_0=${this.centre.x} +datum=WGS84`;
  }

  /** What every result from the projected data says. */
  describe(): string {
    const error = 1 / Math.cos(this.reach / EARTH_RADIUS / 2) - 1;
    const accuracy = error < 1e-4 ? '0.01' : (100 * error).toPrecision(2);
    return (
      `longitude and latitude were projected to metres east and north of ${this.centre.x}, ${this.centre.y} ` +
      `(${this.definition}), which keeps areas, and distances to within ${accuracy} %`
    );
  }

  /** `window` is in degrees too. A point that it holds stays in it, though its sides bend. */
  project(points: Points, window: Window | undefined): Points {
    const projected = toPoints(points.x, points.y);
    const outline = window && this.projectWindow(window);
    points.x.forEach((lon, i) => {
      let { x, y } = this.forward(lon, points.y[i]);
      if (outline?.kind === 'polygon' && window && holds(window, lon, points.y[i])) {
        for (let tries = 0; tries < 4 && !holds(outline, x, y); tries++) {
          const { distance, normalX, normalY } = nearestEdge(outline, x, y);
          [x, y] = [x - 1.01 * distance * normalX, y - 1.01 * distance * normalY];
        }
      }
      [projected.x[i], projected.y[i]] = [x, y];
    });
    return projected;
  }

  /** A disc's radius is in metres already. */
  projectWindow(window: Window): Window {
    let projected = this.windows.get(window);
    if (projected) return projected;
    if (window.kind === 'disc') {
      const { x, y } = this.forward(window.centroid.x, window.centroid.y);
      projected = new Disc(x, y, window.radius);
    } else {
      const rings = window.kind === 'polygon' ? window.rings.map(edgesOf) : [window.edges];
      projected = new Polygon(rings.map((edges) => fromList(edges.flatMap((edge) => this.along(edge)))));
    }
    this.windows.set(window, projected);
    return projected;
  }

  private along(edge: Edge): Point[] {
    const { ax, ay, bx, by } = edge;
    const steps = Math.min(MAX_STEPS, Math.ceil(edgeLength(edge) / SIDE_STEP));
    return Array.from({ length: steps }, (_, k) =>
      this.forward(ax + ((bx - ax) * k) / steps, ay + ((by - ay) * k) / steps),
    );
  }

  private forward(lon: number, lat: number): Point {
    if (degreesBetween(this.centre, { x: lon, y: lat }) > MAX_REACH)
      throw new InputError(`the coordinates span too much of the globe for one flat map; ${PLANAR}`);
    const { x, y } = this.converter.forward({ x: lon, y: lat });
    this.reach = Math.max(this.reach, Math.sqrt(x * x + y * y));
    return { x, y };
  }
}

/** The projections of one dataset: one for each place that its patterns are in. */
export class Projections {
  private readonly made: Projection[] = [];

  /** Checks that the points and their window are in degrees. */
  near(points: Points, window: Window | undefined, name: PointNamer): Projection {
    const { x, y } = points;
    const wrong = x.findIndex((lon, i) => !fitsDegrees({ x0: lon, x1: lon, y0: y[i], y1: y[i] }));
    if (wrong >= 0) {
      throw new InputError(
        `${name(wrong)} (${x[wrong]}, ${y[wrong]}) is not a longitude and a latitude, and points and window must both be; ${PLANAR}`,
      );
    }
    if (window) requireDegrees(window, points);
    const centre = window?.centroid ?? centreOnGlobe(points);
    const found = this.made.find((each) => degreesBetween(each.centre, centre) <= SHARED_WITHIN);
    if (found) return found;
    const [lon, lat] = [centre.x, centre.y].map((degrees) => Number(degrees.toFixed(3)));
    this.made.push(new Projection({ x: lon, y: lat }));
    return this.made[this.made.length - 1];
  }
}

/** A window in metres may happen to fit the range of degrees, but then dwarfs the points. */
function requireDegrees(window: Window, points: Points): void {
  const { x, y } = window.centroid;
  const bounds = window.kind === 'disc' ? { x0: x, x1: x, y0: y, y1: y } : window.bounds;
  const own = boundsOf(points);
  const [side, ownSide] = [bounds, own].map(({ x0, x1, y0, y1 }) => Math.max(x1 - x0, y1 - y0));
  if (fitsDegrees(bounds) && !(side > 5 && ownSide > 0 && side > 500 * ownSide)) return;
  throw new InputError(
    'the points are in longitude and latitude, but the window is not; give it in degrees or as disc:lon,lat,metres, or give --coordinates planar',
  );
}

/** Longitudes are averaged on the circle, as a plot may straddle the 180th meridian. */
function centreOnGlobe(points: Points): Point {
  const [sine, cosine] = [Math.sin, Math.cos].map((f) =>
    points.x.reduce((sum, lon) => sum + f(RADIANS * lon), 0),
  );
  const { y0, y1 } = boundsOf(points);
  return { x: Math.atan2(sine, cosine) / RADIANS, y: points.x.length > 0 ? (y0 + y1) / 2 : 0 };
}

function degreesBetween(a: Point, b: Point): number {
  const [lat, otherLat, apart] = [a.y * RADIANS, b.y * RADIANS, (a.x - b.x) * RADIANS];
  const cosine = Math.sin(lat) * Math.sin(otherLat) + Math.cos(lat) * Math.cos(otherLat) * Math.cos(apart);
  return Math.acos(Math.max(-1, Math.min(1, cosine))) / RADIANS;
}
