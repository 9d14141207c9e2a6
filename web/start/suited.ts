import type { Analysis, Option, Target } from './declarations.ts';

const FOR_POINTS = ['pattern', 'yDown'];
const FOR_IMAGES = ['image', 'channel', 'smoothing', 'median', 'edgeThreshold', 'neighbourhood', 'link'];
const CHOICES_OF_IMAGE = ['image', 'training'];

/** An analysis that takes either an image or points has options, and a method, that suit only one of them. */
export function suitedOptions({ input, options }: Analysis, dataset?: Target): readonly Option[] {
  if (dataset?.images.length) {
    const rank = ({ name }: Option): number => (CHOICES_OF_IMAGE.includes(name) ? 0 : 1);
    return options.filter(({ name }) => !FOR_POINTS.includes(name)).sort((a, b) => rank(a) - rank(b));
  }
  if (input !== 'IMAGE_OR_PATTERN') return options;
  return options
    .filter(({ name }) => !FOR_IMAGES.includes(name))
    .map((option) => ({ ...option, choices: option.choices.filter((choice) => choice !== 'GREEDY') }));
}
