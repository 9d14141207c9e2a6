import type { ReactNode } from 'react';
import type { Option, Target } from './declarations.ts';
import { labelOf } from './OptionField.tsx';

const TRAINING_GROUP = 'training';

/** An option that names one of the dataset's images: the one to analyse, or the one to learn from. */
export function ImageChoice({ option, images }: { option: Option; images: Target['images'] }): ReactNode {
  const isTraining = option.name === 'training';
  const likeliest = images.find(({ group }) => (group === TRAINING_GROUP) === isTraining);
  return (
    <label className="field">
      {labelOf(option)}
      <select name={option.name} required defaultValue={likeliest?.name}>
        {isTraining && !likeliest && <option value="">choose an image</option>}
        {images.map(({ name }, index) => (
          <option key={index} value={name}>
            {name}
          </option>
        ))}
      </select>
      <small>{isTraining ? 'The image that shows the texture face on.' : 'The image to analyse.'}</small>
    </label>
  );
}
