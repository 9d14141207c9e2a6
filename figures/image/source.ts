import type { Figure } from '../figure.ts';
import type { Outline } from '../noise/map.ts';
import type { Preview } from '../page.ts';
import { imageGround, overlaid } from './overlay.ts';
import { windowMarks } from './window.ts';

export interface ListedImage extends Omit<Preview, 'url'> {
  readonly group: string | null;
  readonly outline: Outline;
}

/** An image of a dataset, with its window. */
export function sourceFigure(
  { name, group, width, height, outline }: ListedImage,
  previews: readonly Preview[],
): Figure {
  const ground = imageGround({ image: name, width, height }, previews);
  const { legend, layers } = windowMarks(ground, outline);
  const title = `${name}${group === null ? '' : `, ${group}`} (${width}\u00a0×\u00a0${height})`;
  return { name, title, legend, ...overlaid(ground, layers) };
}
