import { createContext } from 'react';

/** With more options than this, the user chooses one. */
export const MAX_SHOWN_TOGETHER = 3;

/** Hears the name of the image that is chosen, so that only its preview need be fetched. */
export const ImageChosen = createContext<((name: string) => void) | undefined>(undefined);

/** The labels that a choice shows. */
export function shownOf(labels: readonly string[], chosen?: string): readonly string[] {
  return labels.length <= MAX_SHOWN_TOGETHER ? labels : [chosen ?? labels[0]];
}
