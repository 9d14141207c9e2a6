import type * as Plot from '@observablehq/plot';
import type { Figure } from '../figure.ts';
import type { Preview } from '../page.ts';
import type { Box } from '../pattern.ts';

const SVG = 'http://www.w3.org/2000/svg';
const BLANK = '#f1f3f5';
/** A taller picture is made narrower, so that it fits on a screen. */
const MAX_ASPECT = 1.1;
/** In screen pixels: room for a line along the border. */
const INSET = 2;

/** What marks are drawn over: an image that fills the box, or blank ground. */
export interface Ground {
  readonly box: Box;
  readonly yDown: boolean;
  readonly url?: string;
}

/** From the ground's coordinates to the screen's. */
export interface Screen {
  /** Screen pixels for each unit of the ground. */
  readonly unit: number;
  /** The ground's area, in screen pixels. */
  readonly area: number;
  readonly x: (x: number) => number;
  readonly y: (y: number) => number;
}

/** The attributes of some paths. An element for each mark would stall a page. */
export type Layer = (screen: Screen) => Record<string, string | number>[];

/** Blank while the image's preview is not among `previews`. */
export function imageGround(
  { image, width, height }: { image: string; width: number; height: number },
  previews: readonly Preview[] = [],
): Ground {
  const url = previews.find(({ name }) => name === image)?.url;
  return { box: { x0: 0, x1: width, y0: 0, y1: height }, yDown: true, url };
}

/** To scale, with the layers in order. `view` is the part of the ground that is shown. */
export function overlaid(
  ground: Ground,
  layers: readonly Layer[],
  view = ground.box,
): Pick<Figure, 'aspect' | 'plot'> {
  const { x0, x1, y0, y1 } = view;
  return {
    aspect: Math.min(MAX_ASPECT, Math.max(0.05, (y1 - y0) / (x1 - x0))),
    plot: { margin: 0, marks: [drawing(ground, layers, view)] },
  };
}

export function pictureFigure(picture: Preview, title: string, layers: readonly Layer[] = []): Figure {
  const ground = imageGround({ ...picture, image: picture.name }, [picture]);
  return { name: picture.name, title, legend: [], ...overlaid(ground, layers) };
}

/** The figure of the run's picture of that name, if it has made one. */
export function pictureFigures(pictures: readonly Preview[] = [], wanted: string, title: string): Figure[] {
  return pictures.filter(({ name }) => name === wanted).map((picture) => pictureFigure(picture, title));
}

function drawing({ box, yDown, url }: Ground, layers: readonly Layer[], view: Box): Plot.RenderFunction {
  return (_index, _scales, _values, frame, { document }) => {
    const [across, down] = [view.x1 - view.x0, view.y1 - view.y0];
    const unit = Math.min((frame.width - 2 * INSET) / across, (frame.height - 2 * INSET) / down);
    const [width, height] = [unit * across, unit * down];
    const screen: Screen = {
      unit,
      area: width * height,
      x: (x) => unit * (x - view.x0),
      y: (y) => unit * (yDown ? y - view.y0 : view.y1 - y),
    };
    const add = (parent: Element | null, tag: string, attributes: object): SVGElement => {
      const element = document.createElementNS(SVG, tag);
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
      return parent?.appendChild(element) ?? element;
    };

    const root = add(null, 'g', { fill: 'none', 'stroke-linecap': 'round', 'stroke-linejoin': 'round' });
    // An inner svg clips what reaches beyond the view.
    const clipped = add(root, 'svg', { width: width + 2 * INSET, height: height + 2 * INSET });
    const marks = add(clipped, 'g', { transform: `translate(${INSET} ${INSET})` });
    const place = {
      x: screen.x(box.x0),
      y: screen.y(yDown ? box.y0 : box.y1),
      width: unit * (box.x1 - box.x0),
      height: unit * (box.y1 - box.y0),
    };
    if (url) add(marks, 'image', { ...place, href: url, preserveAspectRatio: 'none' });
    else add(marks, 'rect', { ...place, fill: BLANK });
    for (const layer of layers) for (const path of layer(screen)) add(marks, 'path', path);
    return root;
  };
}
