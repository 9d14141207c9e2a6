import { useEffect, type ReactNode } from 'react';
import { colourAt } from '../../../figures/figure.ts';
import { distinct, listed } from '../../../figures/words.ts';
import { Notice } from '../../components/Notice.tsx';
import { Section } from '../../components/Section.tsx';
import { groupOf, isOutdated, nameOf, revised } from '../edits/draft.ts';
import type { Backdrop, Entry } from '../edits/entry.ts';
import type { History, Step } from '../edits/history.ts';
import { straying } from '../edits/outcome.ts';
import type { Bench } from './bench.ts';
import { Editor } from './Editor.tsx';
import { EntryList } from './EntryList.tsx';

const UNGROUPED = '#52606d';

interface Props {
  readonly title: string;
  readonly projectId: string;
  readonly entries: readonly Entry[];
  readonly noun: Bench['noun'];
  readonly yDown: boolean;
  readonly history: History;
  readonly take: (step: Step) => void;
  readonly shown: Entry;
  readonly backdrop?: Backdrop | null;
  readonly onShow: (entry: Entry) => void;
  /** More controls, under the list. */
  readonly children?: ReactNode;
}

/** Where patterns are looked at and changed, before an import or for a new version. */
export function Workbench(props: Props): ReactNode {
  const { title, projectId, entries, noun, yDown, history, take, shown, backdrop, onShow, children } = props;
  const { drafts, past, future } = history;
  const groups = distinct(entries.map((entry) => groupOf(drafts, entry))).filter(Boolean);
  const colourOf = (group: string): string =>
    group ? colourAt(groups.indexOf(group)) : groups.length > 0 ? UNGROUPED : colourAt(0);
  const bench: Bench = { projectId, entries, noun, drafts, edit: take, groups, colourOf };
  useUndoKeys(take);

  const names = (some: readonly Entry[]): string =>
    listed(
      some.map((entry) => nameOf(drafts, entry)),
      4,
    );
  const outdated = entries.filter((entry) => isOutdated(drafts, entry));
  const actions = (
    <>
      <button className="button small" aria-disabled={past.length === 0} onClick={() => take('undo')}>
        Undo
      </button>
      <button className="button small" aria-disabled={future.length === 0} onClick={() => take('redo')}>
        Redo
      </button>
    </>
  );
  return (
    <Section title={title} actions={actions}>
      {outdated.length > 0 && (
        <Notice tone="caution">
          The files now give other points for {names(outdated)}, so your changes to those points are set
          aside. They come back if the files are read as before.
        </Notice>
      )}
      <div className="workbench">
        <Editor {...{ bench, yDown, backdrop }} entry={shown} />
        <div className="entries">
          <EntryList {...{ bench, shown, onShow }} />
          {children}
        </div>
      </div>
    </Section>
  );
}

/** Settles points that lie outside their windows, in every entry at once. */
export function LeaveOutStrays({
  entries,
  history,
  take,
}: Pick<Props, 'entries' | 'history' | 'take'>): ReactNode {
  const strays = straying(entries, history.drafts);
  if (strays.length === 0) return null;
  return (
    <button className="link" onClick={() => take((old) => revised(old, strays, { clip: true }))}>
      Leave them out
    </button>
  );
}

function useUndoKeys(take: (step: Step) => void): void {
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      // A field of text has an undo of its own.
      const isTyping = (event.target as Element).matches('input:not([type=checkbox]), dialog *');
      if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
      event.preventDefault();
      take(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, [take]);
}
