import type { Drafts } from './draft.ts';

const MAX_STEPS = 500;

export interface History {
  readonly past: readonly Drafts[];
  readonly drafts: Drafts;
  readonly future: readonly Drafts[];
}

export type Step = 'undo' | 'redo' | ((drafts: Drafts) => Drafts);

export const UNEDITED: History = { past: [], drafts: new Map(), future: [] };

export function stepped(history: History, step: Step): History {
  const { past, drafts, future } = history;
  if (step === 'undo') {
    const earlier = past.at(-1);
    return earlier ? { past: past.slice(0, -1), drafts: earlier, future: [drafts, ...future] } : history;
  }
  if (step === 'redo')
    return future.length > 0
      ? { past: [...past, drafts], drafts: future[0], future: future.slice(1) }
      : history;
  return { past: [...past, drafts].slice(-MAX_STEPS), drafts: step(drafts), future: [] };
}
