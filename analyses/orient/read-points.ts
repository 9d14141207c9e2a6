import { InputError } from '../../core/errors.ts';
import type { Pattern } from '../../core/geometry/pattern.ts';
import { vacantShare } from '../../core/geometry/vacancy.ts';
import type { Camera } from '../../core/imaging/camera.ts';
import { raysOf } from '../../core/orientation/composite.ts';
import { fromPoints, fromRegularPoints } from '../../core/orientation/point-areas.ts';
import { nearness, type Slope } from '../../core/orientation/slope.ts';
import { toLists } from '../results.ts';
import { byCounts, describeAreas, describeBoth, planeWarnings } from './estimates.ts';
import type { OrientOptions } from './options.ts';
import type { Reading } from './reading.ts';

/** Of the window. A strip this wide along one side moves the composite estimate by some 7 degrees. */
const MAX_VACANT = 0.04;

export function readPoints(pattern: Pattern, camera: Camera, method: OrientOptions['method']): Reading {
  const rays = raysOf(pattern, camera);
  const counted = byCounts(pattern, camera);
  const measured =
    method === 'areas'
      ? fromPoints(rays, counted?.slope ?? { x: 0, y: 0 })
      : fromRegularPoints(rays, counted?.slope);
  if (!measured && !counted)
    throw new InputError(
      'the points crowd to one side of the window as no slanted plane would; check the window',
    );
  if (!measured && method === 'areas') {
    throw new InputError(
      'too few points have their whole Voronoi cell in the window for the method areas; use composite',
    );
  }
  const restsOnCounts = !measured || method === 'composite' || method === 'exchange';
  return {
    estimates: describeBoth(measured, counted, pattern.x.length),
    points: toLists(pattern),
    ...(measured && {
      areas: describeAreas(measured, (i) => ({ x: pattern.x[i], y: pattern.y[i] }), camera),
    }),
    sensitivity: [],
    warnings: [
      ...(restsOnCounts && counted ? vacancyWarnings(rays, counted.slope) : []),
      ...planeWarnings(measured, counted, method),
    ],
  };
}

export function vacancyWarnings(rays: Pattern, slope: Slope): string[] {
  const share = vacantShare(rays, (x, y) => nearness(slope, x, y) ** -3);
  if (share <= MAX_VACANT) return [];
  return [
    `${(100 * share).toFixed(0)} % of the window is empty of points, which no slant explains. If far elements were too small to find, the tilt may be reversed. Give a window that the points fill.`,
  ];
}
