import type { Analysis, Option, Target } from './declarations.ts';

const FOR_POINTS = ['pattern', 'yDown'];
const FOR_IMAGES = ['image', 'channel', 'smoothing', 'median', 'edgeThreshold', 'neighbourhood', 'link'];

/** An analysis that takes either an image or points has options, and a method, that suit only one of them. */
export function suitedOptions({ input, options }: Analysis, dataset?: Target): readonly Option[] {
  if (input !== 'IMAGE_OR_PATTERN') return options;
  if (dataset?.images.length) return options.filter(({ name }) => !FOR_POINTS.includes(name));
  return options
    .filter(({ name }) => !FOR_IMAGES.includes(name))
    .map((option) => ({ ...option, choices: option.choices.filter((choice) => choice !== 'GREEDY') }));
}
