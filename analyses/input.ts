import type { Dataset } from '../core/dataset.ts';
import { InputError } from '../core/errors.ts';
import type { Analysis } from './analysis.ts';

export function takesImages({ input }: Analysis): boolean {
  return input === 'images' || input === 'image-or-pattern';
}

/** What every host asks before it starts a run: that the data are of the right kind, and that the options suit them. */
export function checkInput(analysis: Analysis, data: Dataset, options: unknown): void {
  const hasImages = (data.images?.length ?? 0) > 0;
  if (hasImages && !takesImages(analysis)) {
    throw new InputError(
      `${analysis.name} takes points, but the dataset holds images; run detect on it first, and use the points that it finds`,
    );
  }
  if (!hasImages && analysis.input === 'images')
    throw new InputError(`${analysis.name} takes images, but the dataset holds points`);
  analysis.check(data, options);
}
