import { TRAINING_GROUP, type Dataset } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import type { Bounds } from '../../core/geometry/points.ts';
import type { SourceImage } from '../../core/imaging/picture.ts';
import { pixelBox } from '../../core/imaging/plane.ts';
import { clamp } from '../../core/numeric/special.ts';
import type { Scene } from '../../core/texture/survey.ts';
import { workingPlane } from '../../core/texture/working.ts';
import { frameOf, givenWindow, imagesOf, oneImage } from '../images/choice.ts';
import type { TextureOptions } from './options.ts';

const [TILE_SIDE, MOST_TILES] = [400, 4];
const LEAST_TILE_SIDE = 16;

/** The two images, and the parts of them that are used. It is quick to make. */
export interface Setting extends Scene {
  readonly image: SourceImage;
  readonly training: SourceImage;
  readonly trainingBox: Bounds;
  /** In rows from the top. They do not overlap, and together they are `box`. */
  readonly tiles: readonly Bounds[];
}

export function settingOf(data: Dataset, options: TextureOptions): Setting {
  const images = imagesOf(data);
  const training = trainingOf(images, options.training);
  const others = images.filter((other) => other !== training);
  const image = oneImage(options.image === undefined && others.length > 0 ? others : images, options.image);
  const window = givenWindow(image, options.window);
  const box = pixelBox(image, (window ?? frameOf(image)).bounds);
  const contains = (x: number, y: number): boolean => window?.contains(x, y) ?? true;
  return {
    image,
    training,
    box,
    trainingBox: pixelBox(training, (givenWindow(training, undefined) ?? frameOf(training)).bounds),
    tiles: tilesOf(box, options.tiles),
    contains,
    planeOf(view) {
      const plane = workingPlane(image, view);
      for (let row = 0; window && row < plane.height; row++) {
        for (let column = 0; column < plane.width; column++) {
          const isInside = contains(
            view.x0 + (column + 0.5) * view.factor,
            view.y0 + (row + 0.5) * view.factor,
          );
          if (!isInside) plane.values[row * plane.width + column] = NaN;
        }
      }
      return plane;
    },
  };
}

function trainingOf(images: readonly SourceImage[], name: string | undefined): SourceImage {
  if (name !== undefined) return oneImage(images, name, 'training');
  const grouped = images.filter(({ group }) => group === TRAINING_GROUP);
  if (grouped.length === 0)
    throw new InputError('training is needed: an image of the same texture, seen face on');
  return oneImage(grouped, undefined, 'training');
}

function tilesOf({ x0, x1, y0, y1 }: Bounds, given: number | undefined): Bounds[] {
  const longer = Math.max(x1 - x0, y1 - y0);
  const along = given ?? clamp(Math.round(longer / TILE_SIDE), 1, MOST_TILES);
  if (longer / along < LEAST_TILE_SIDE) {
    throw new InputError(`tiles is ${along}, which leaves each less than ${LEAST_TILE_SIDE} pixels`);
  }
  const [columns, rows] = [x1 - x0, y1 - y0].map((side) => Math.max(1, Math.round((along * side) / longer)));
  const xAt = (column: number): number => x0 + Math.round((column * (x1 - x0)) / columns);
  const yAt = (row: number): number => y0 + Math.round((row * (y1 - y0)) / rows);
  return Array.from({ length: columns * rows }, (_, k) => {
    const [column, row] = [k % columns, Math.floor(k / columns)];
    return { x0: xAt(column), x1: xAt(column + 1), y0: yAt(row), y1: yAt(row + 1) };
  });
}
