import type { Bounds } from '../../core/geometry/points.ts';
import { dictionaryOf } from '../../core/texture/dictionary.ts';
import type { Model } from '../../core/texture/mosaic.ts';
import { MarkPrior } from '../../core/texture/prior.ts';
import type { Reading } from '../../core/texture/survey.ts';
import { magnified, markOf, type Mark } from '../../core/texture/warp.ts';
import { workingPlane, type View } from '../../core/texture/working.ts';
import type { TextureJob, TexturePlan } from './plan.ts';
import { settingOf } from './setting.ts';

/** In atoms' radii. A tile's points stay inside it, but their marks see this far beyond. */
const MARGIN = 2;

/** One tile's model, in working pixels from the corner of `view`. */
export interface Tile {
  readonly view: View;
  readonly model: Model;
}

export function tileOf({ data, options, plan }: TextureJob, index: number): Tile {
  const setting = settingOf(data, options);
  const { cutting, factor, contrast, weight, logActivity } = plan;
  const [{ box }, bounds] = [setting, setting.tiles[index]];
  const margin = Math.ceil(MARGIN * cutting.radius * factor);
  const view = {
    x0: Math.max(box.x0, bounds.x0 - margin),
    x1: Math.min(box.x1, bounds.x1 + margin),
    y0: Math.max(box.y0, bounds.y0 - margin),
    y1: Math.min(box.y1, bounds.y1 + margin),
    factor,
  };
  const plane = setting.planeOf(view);
  const region: Bounds = {
    x0: (bounds.x0 - view.x0) / factor,
    x1: (bounds.x1 - view.x0) / factor,
    y0: (bounds.y0 - view.y0) / factor,
    y1: (bounds.y1 - view.y0) / factor,
  };
  const dictionary = dictionaryOf(workingPlane(setting.training, cutting.view), cutting.radius);
  const image = { ...plane, values: plane.values.map((value) => value / contrast) };
  const prior = new MarkPrior(region, dictionary);
  return { view, model: { image, prior, logActivity, repulsion: options.repulsion, weight } };
}

export function inWorkingPixels(reading: Reading, { x0, y0, factor }: View): Reading {
  const { x, y, correlation } = reading;
  return { x: (x - x0) / factor, y: (y - y0) / factor, ...magnified(reading, 1 / factor), correlation };
}

/** With its point in the image's own pixels, its atom in the training image's, and its warp between the two. */
export function inOwnPixels(mark: Mark, view: View, { cutting: { view: source } }: TexturePlan): Mark {
  return markOf(
    view.x0 + mark.x * view.factor,
    view.y0 + mark.y * view.factor,
    source.x0 + mark.u * source.factor,
    source.y0 + mark.v * source.factor,
    magnified(mark, view.factor / source.factor),
  );
}
