import type { Dataset } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { scaledWindow } from '../../core/geometry/reshape.ts';
import { formatWindow, parseWindow } from '../../core/geometry/window-text.ts';
import { createDataset } from '../data.ts';
import { explain, problemsOf } from '../options.ts';
import { detectResult } from './results.ts';

/** The patterns of a result of `detect`, in the unit of its pixel size, with y down. The result may be from a file. */
export function detectedDataset(result: unknown): Dataset {
  const parsed = detectResult.safeParse(result, { error: explain });
  if (!parsed.success) throw new InputError(`this is not a result of detect: ${problemsOf(parsed.error)}`);
  const { pixelSize, images, warnings } = parsed.data;
  const scaled = (values: readonly number[]): number[] => values.map((value) => pixelSize * value);
  const data = createDataset(
    images.map(({ image, group, window, x, y }) => ({
      name: image,
      group,
      window: formatWindow(scaledWindow(parseWindow(window), pixelSize)),
      x: scaled(x),
      y: scaled(y),
    })),
    warnings,
  );
  return { ...data, yDown: true };
}
