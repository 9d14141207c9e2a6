import type { Size } from './picture.ts';
import type { Plane } from './plane.ts';

const BINS = 256;

/** 1 for each pixel that is in, and 0 for each that is out. */
export interface Mask extends Size {
  readonly pixels: Uint8Array;
}

export function maskOf({ width, height, values }: Plane, side: 'above' | 'below', threshold: number): Mask {
  const pixels = new Uint8Array(values.length);
  const above = Number(side === 'above');
  for (let i = 0; i < values.length; i++) pixels[i] = values[i] > threshold ? above : 1 - above;
  return { width, height, pixels };
}

export function complementOf(mask: Mask): Mask {
  const pixels = new Uint8Array(mask.pixels.length);
  for (let i = 0; i < pixels.length; i++) pixels[i] = 1 - mask.pixels[i];
  return { ...mask, pixels };
}

export function rangeOf(values: ArrayLike<number>): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > greatest) greatest = values[i];
  }
  return [least, greatest];
}

/** Otsu's threshold: that which leaves the least variance within the two classes. In an empty gap, its middle. */
export function otsuThreshold(values: ArrayLike<number>): number {
  const [least, greatest] = rangeOf(values);
  const step = (greatest - least) / BINS;
  if (!(step > 0)) return greatest;
  const counts = new Float64Array(BINS);
  for (let i = 0; i < values.length; i++) counts[Math.min(BINS - 1, ((values[i] - least) / step) | 0)]++;
  const total = counts.reduce((moment, count, bin) => moment + count * bin, 0);

  let [below, moment, best, first, last] = [0, 0, -1, 0, 0];
  for (let bin = 0; bin < BINS - 1; bin++) {
    below += counts[bin];
    moment += counts[bin] * bin;
    const above = values.length - below;
    const between = below * above * (moment / below - (total - moment) / above) ** 2;
    if (between > best) [best, first] = [between, bin];
    if (between === best) last = bin;
  }
  return least + step * ((first + last) / 2 + 1);
}
