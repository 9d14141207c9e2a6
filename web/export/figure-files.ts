import * as Plot from '@observablehq/plot';
import { heightAt, type Figure } from '../../figures/figure.ts';
import { STANDALONE_WIDTH, standaloneSvg } from '../../figures/standalone.ts';
import { typefaceFor } from './typeface.ts';

/** About 300 dots an inch, at 14 cm wide. */
const PNG_SCALE = 3;
/** What every browser's canvas can hold. */
const LONGEST_SIDE = 16_000;

/** At its width on screen, unless that is too narrow to print. */
export async function svgOf(figure: Figure, shownWidth: number): Promise<Blob> {
  const width = Math.max(STANDALONE_WIDTH, shownWidth);
  const plot = Plot.plot({ ...figure.plot, width, height: heightAt(figure, width) });
  plot.removeAttribute('font-family');
  const words = [figure.title, ...figure.legend.map(({ label }) => label), plot.textContent].join('');
  const markup = new XMLSerializer().serializeToString(plot);
  return new Blob([standaloneSvg(figure, markup, width, await typefaceFor(words))], {
    type: 'image/svg+xml',
  });
}

export async function pngOf(figure: Figure, shownWidth: number): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(await svgOf(figure, shownWidth)) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(PNG_SCALE, LONGEST_SIDE / image.height);
  const canvas = new OffscreenCanvas(Math.round(scale * image.width), Math.round(scale * image.height));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
