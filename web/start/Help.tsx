import type { ReactNode } from 'react';
import type { Option } from './declarations.ts';

/** For choices whose names say little to someone who has not read the manual. */
const MEANINGS: Partial<Record<string, Partial<Record<string, string>>>> = {
  scaling: {
    EXPONENTIAL: 'it widens steadily in one direction',
    STEP: 'a dense rim around a sparse core, as in a stem',
    PERSPECTIVE: 'a flat surface seen at a slant',
  },
  model: {
    HIERARCHICAL: "individuals vary about their group's values",
    POOLED: "a group's patterns all follow one model",
  },
};

export function Help({ option: { name, description, choices } }: { option: Option }): ReactNode {
  const meanings = choices.flatMap((choice) => {
    const meaning = MEANINGS[name]?.[choice];
    return meaning ? ` ${choice[0]}${choice.slice(1).toLowerCase()}: ${meaning}.` : [];
  });
  return (
    <small>
      {description.split('`').map((part, k) => (k % 2 === 0 ? part : <code key={k}>{part}</code>))}
      {meanings}
    </small>
  );
}
