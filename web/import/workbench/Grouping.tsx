import { useMemo, type ReactNode } from 'react';
import { counted, distinct, formatCount, listed } from '../../../figures/words.ts';
import { textOf } from '../../api/files.ts';
import { Menu } from '../../components/Menu.tsx';
import { draftOf, groupOf, revised, type Draft } from '../edits/draft.ts';
import type { Entry } from '../edits/entry.ts';
import { groupingsOf } from '../edits/groups.ts';
import type { Bench } from './bench.ts';

interface Props {
  readonly bench: Bench;
  readonly chosen: readonly Entry[];
  readonly shown: Entry;
  readonly groupsId: string;
  readonly onDone: () => void;
}

export function BulkActions({
  bench: { noun, drafts, edit },
  chosen,
  shown,
  groupsId,
  onDone,
}: Props): ReactNode {
  function apply(patch: Draft): void {
    edit((old) => revised(old, chosen, patch));
    onDone();
  }
  const areDropped = chosen.every((entry) => draftOf(drafts, entry).drop);
  const window = draftOf(drafts, shown).window ?? shown.window;
  return (
    <form
      className="bulk"
      onSubmit={(event) => {
        event.preventDefault();
        apply({ group: textOf(new FormData(event.currentTarget), 'group') ?? '' });
      }}
    >
      <strong>{counted(chosen.length, noun)} ticked</strong>
      {noun !== 'frame' && (
        <div className="finder">
          <input
            name="group"
            aria-label="Their group"
            placeholder="Their group"
            list={groupsId}
            maxLength={200}
          />
          <button className="button small">Set group</button>
        </div>
      )}
      <div className="actions">
        <button type="button" className="button small" onClick={() => apply({ drop: !areDropped })}>
          {areDropped ? 'Put back' : 'Leave out'}
        </button>
        {noun !== 'frame' && (
          <button type="button" className="button small" onClick={() => apply({ window, clip: false })}>
            Use the shown window
          </button>
        )}
      </div>
    </form>
  );
}

/** The size of each group, and the groups that the names suggest. */
export function GroupTally({
  bench: { entries, drafts, edit, groups, colourOf },
}: {
  bench: Bench;
}): ReactNode {
  const groupings = useMemo(() => groupingsOf(entries.map(({ name }) => name)), [entries]);
  const kept = entries.filter((entry) => !draftOf(drafts, entry).drop).map((entry) => groupOf(drafts, entry));
  return (
    <div className="tally">
      {groups.length === 0 && <small>To compare groups, type one beside each name, or tick several.</small>}
      {groups.length > 0 &&
        distinct(kept)
          .slice(0, 12)
          .map((group) => (
            <span key={group}>
              <i className="dot" style={{ background: colourOf(group) }} /> {group || 'No group'}{' '}
              <small>{formatCount(kept.filter((each) => each === group).length)}</small>
            </span>
          ))}
      {groupings.length > 0 && (
        <Menu label="Groups from the names" className="button small">
          {groupings.map((grouping, k) => (
            <button
              key={k}
              onClick={() =>
                edit((old) => revised(old, entries, ({ position }) => ({ group: grouping[position] })))
              }
            >
              {listed(distinct(grouping), 4)}
            </button>
          ))}
        </Menu>
      )}
    </div>
  );
}
