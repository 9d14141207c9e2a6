import type { LegendEntry } from '../figure.ts';
import type { Outline } from '../noise/map.ts';
import { boxOf } from '../pattern.ts';
import { BRIGHT, lines } from './layers.ts';
import type { Ground, Layer } from './overlay.ts';

/** A window and its key, or nothing where it is the whole image. */
export function windowMarks(
  { box }: Ground,
  outline: Outline,
  label = 'Window',
): { legend: LegendEntry[]; layers: Layer[] } {
  if (outline.length === 0) return { legend: [], layers: [] };
  const bounds = boxOf(outline);
  const isWhole =
    (['x0', 'x1', 'y0', 'y1'] as const).every((side) => bounds[side] === box[side]) &&
    outline.every(({ x, y }) =>
      x.every((_, i) => [box.x0, box.x1].includes(x[i]) && [box.y0, box.y1].includes(y[i])),
    ) &&
    outline[0].x.length > 4;
  if (isWhole) return { legend: [], layers: [] };
  return { legend: [{ label, colour: BRIGHT.pink, mark: 'line' }], layers: [lines(outline, BRIGHT.pink, 2)] };
}
