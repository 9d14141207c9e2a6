import type { Analysis, Option, Target } from './declarations.ts';

const FOR_POINTS = ['pattern', 'yDown'];
const FOR_IMAGES = ['image', 'channel', 'smoothing', 'median', 'edgeThreshold', 'neighbourhood', 'link'];
const CHOICES_OF_IMAGE = ['image', 'training'];
/** A simulation has no data to take its values from. These give a regular pattern in the unit square. */
const SIMULATED: Partial<Record<string, string>> = { beta: '100', gamma: '0.3', radius: '0.05' };

/** A fitted run, or another process, may refuse the suggested values, so choosing one withdraws those that are untouched. */
export function withdrawSuggestions(form: HTMLFormElement, changed: string): void {
  if (changed !== 'run' && changed !== 'process') return;
  for (const input of form.querySelectorAll<HTMLInputElement>('input[type="number"]'))
    if (input.value === input.defaultValue) input.value = '';
}

/** An analysis that takes either an image or points has options, and a method, that suit only one of them. */
export function suitedOptions({ input, options }: Analysis, dataset?: Target): readonly Option[] {
  if (dataset?.images.length) {
    const rank = ({ name }: Option): number => (CHOICES_OF_IMAGE.includes(name) ? 0 : 1);
    return options.filter(({ name }) => !FOR_POINTS.includes(name)).sort((a, b) => rank(a) - rank(b));
  }
  if (input === 'NOTHING')
    return options.map((option) => ({ ...option, suggestion: SIMULATED[option.name] }));
  if (input !== 'IMAGE_OR_PATTERN') return options;
  return options
    .filter(({ name }) => !FOR_IMAGES.includes(name))
    .map((option) => ({ ...option, choices: option.choices.filter((choice) => choice !== 'GREEDY') }));
}
