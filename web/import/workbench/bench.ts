import type { Drafts } from '../edits/draft.ts';
import type { Entry } from '../edits/entry.ts';

/** What the parts of the workbench share. */
export interface Bench {
  readonly projectId: string;
  readonly entries: readonly Entry[];
  readonly noun: 'pattern' | 'image' | 'frame';
  readonly drafts: Drafts;
  /** One step to undo. */
  readonly edit: (change: (drafts: Drafts) => Drafts) => void;
  readonly groups: readonly string[];
  readonly colourOf: (group: string) => string;
}
