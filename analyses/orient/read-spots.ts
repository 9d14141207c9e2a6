import { findBlobs, standsOut, surveyBlobs } from '../../core/detection/blobs.ts';
import { fromList } from '../../core/geometry/points.ts';
import type { Plane } from '../../core/imaging/plane.ts';
import { MIN_ELEMENTS } from '../../core/orientation/areas.ts';
import { raysOf } from '../../core/orientation/composite.ts';
import { fromRegularPoints } from '../../core/orientation/point-areas.ts';
import type { OrientOptions } from './options.ts';
import { readPoints } from './read-points.ts';
import type { Reading } from './reading.ts';
import type { ImageScene } from './scene.ts';

/** Spots too small for edges to enclose are found as blobs, and read as points. By default they must be evenly spaced. */
export function readSpots(
  plane: Plane,
  { window, camera }: ImageScene,
  { method }: OrientOptions,
): Reading | undefined {
  const survey = surveyBlobs(plane, window);
  if (!survey || !standsOut(survey)) return undefined;
  const pattern = { ...fromList(findBlobs(plane, window, survey)), window };
  if (pattern.x.length < MIN_ELEMENTS) return undefined;
  if (method === 'auto' && !fromRegularPoints(raysOf(pattern, camera))) return undefined;
  return readPoints(pattern, camera, method);
}
