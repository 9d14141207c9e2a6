import { medianOf } from '../diagnostics/quantile.ts';
import type { Picture } from '../imaging/picture.ts';
import type { Cutting } from './dictionary.ts';
import { Footprint } from './footprint.ts';
import type { Scene } from './survey.ts';
import { magnified, markOf, sizeOf, type Mark } from './warp.ts';
import { viewAround, workingPlane } from './working.ts';

const FINER = 2.5;
const MOST_MARKS = 24;

/**
 * The median correlation of marks, given in the images' own pixels, in finer detail than they were fitted to. Blurred,
 * a chessboard passes for a grid of dots; in detail it does not. NaN without marks.
 */
export function detailCorrelation(
  marks: readonly Mark[],
  scene: Scene,
  training: Picture,
  cutting: Cutting,
): number {
  const source = { ...cutting.view, factor: Math.max(1, cutting.view.factor / FINER) };
  const radius = (cutting.radius * cutting.view.factor) / source.factor;
  const dictionary = { plane: workingPlane(training, source), radius };
  const stride = Math.ceil(marks.length / MOST_MARKS);
  const correlations = marks
    .filter((_, i) => i % stride === 0)
    .map((mark) => {
      const factor = Math.max(1, source.factor * sizeOf(mark));
      const view = viewAround(scene.box, mark.x, mark.y, 1.5 * radius, factor);
      const [x, y] = [(mark.x - view.x0) / factor, (mark.y - view.y0) / factor];
      const [u, v] = [(mark.u - source.x0) / source.factor, (mark.v - source.y0) / source.factor];
      const finer = markOf(x, y, u, v, magnified(mark, source.factor / factor));
      return new Footprint(scene.planeOf(view), dictionary).lay(finer).correlation || 0;
    });
  return medianOf(correlations);
}
