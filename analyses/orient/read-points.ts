import { InputError } from '../../core/errors.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { raysOf } from '../../core/orientation/composite.ts';
import { fromPoints } from '../../core/orientation/point-areas.ts';
import { toLists } from '../results.ts';
import { byCounts, describeAreas, describeBoth, planeWarnings } from './estimates.ts';
import type { OrientOptions } from './options.ts';
import type { Reading } from './reading.ts';
import type { PointScene } from './scene.ts';

/** The sd of log Voronoi area is 0.57 in a Poisson pattern. Below this, the areas say far more than the counts. */
const REGULAR_SD = 0.2;
const REGULAR_SHARE = 0.75;
/** Between the quartiles of log area. A Poisson pattern has 0.75, and no change of slope would mend this much. */
const HOPELESS_SPREAD = 0.6;

export function readPoints({ pattern, camera }: PointScene, { method }: OrientOptions): Reading {
  const counted = byCounts(pattern, camera);
  if (!counted)
    throw new InputError(
      'the points crowd to one side of the window as no slanted plane would; check the window',
    );
  const cells = fromPoints(
    raysOf(pattern, camera),
    counted.slope,
    method === 'areas' ? Infinity : HOPELESS_SPREAD,
  );
  if (!cells && method === 'areas') {
    throw new InputError(
      'too few points have their whole Voronoi cell in the window for the method areas; use composite',
    );
  }
  const isRegular =
    cells && cells.sd < REGULAR_SD && sum(cells.belongs) > REGULAR_SHARE * cells.belongs.length;
  const measured = isRegular || method === 'areas' ? cells : undefined;
  return {
    estimates: describeBoth(measured, counted, pattern.x.length),
    points: toLists(pattern),
    ...(measured && {
      areas: describeAreas(measured, (i) => ({ x: pattern.x[i], y: pattern.y[i] }), camera),
    }),
    sensitivity: [],
    warnings: planeWarnings(measured, counted),
  };
}
