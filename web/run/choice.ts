/** With more options than this, the user chooses one. */
export const MAX_SHOWN_TOGETHER = 3;

/** The labels that a choice shows. */
export function shownOf(labels: readonly string[], chosen?: string): readonly string[] {
  return labels.length <= MAX_SHOWN_TOGETHER
    ? labels
    : [labels.find((label) => label === chosen) ?? labels[0]];
}
