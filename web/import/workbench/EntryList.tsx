import { useId, useState, type ReactNode } from 'react';
import { formatCount } from '../../../figures/words.ts';
import { CommitInput } from '../CommitInput.tsx';
import { draftOf, groupOf, nameOf, revised, type Draft } from '../edits/draft.ts';
import type { Entry } from '../edits/entry.ts';
import { keptCount, outcomeOf } from '../edits/outcome.ts';
import { Listing, Name } from '../Listing.tsx';
import type { Bench } from './bench.ts';
import { BulkActions, GroupTally } from './Grouping.tsx';

interface Props {
  readonly bench: Bench;
  readonly shown: Entry;
  readonly onShow: (entry: Entry) => void;
}

/** Every entry with its group, to show, to change one by one, or to tick and change together. */
export function EntryList({ bench, shown, onShow }: Props): ReactNode {
  const { entries, noun, drafts, edit, groups, colourOf } = bench;
  const [search, setSearch] = useState('');
  const groupsId = useId();
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const found = entries.filter((entry) =>
    `${nameOf(drafts, entry)} ${groupOf(drafts, entry)}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  // What a search hides is never changed unseen.
  const chosen = found.filter(({ key }) => ticked.has(key));
  const [isMany, hasGroups] = [entries.length > 1, noun !== 'frame'];
  const change = (entry: Entry, patch: Draft): void => edit((old) => revised(old, [entry], patch));
  function tick(some: readonly Entry[], isTicked: boolean): void {
    const next = new Set(ticked);
    for (const { key } of some) next[isTicked ? 'add' : 'delete'](key);
    setTicked(next);
  }

  const row = (entry: Entry): ReactNode => {
    const [draft, name, group] = [draftOf(drafts, entry), nameOf(drafts, entry), groupOf(drafts, entry)];
    const strays = !draft.clip && outcomeOf(entry, draft).outside.length > 0;
    return (
      <li key={entry.key} className={draft.drop ? 'dropped' : undefined} aria-current={entry === shown}>
        {isMany && (
          <input
            type="checkbox"
            aria-label={`Tick ${name}`}
            checked={ticked.has(entry.key)}
            onChange={({ target }) => tick([entry], target.checked)}
          />
        )}
        <button title={name} aria-label={`Show ${name}`} onClick={() => onShow(entry)}>
          <i className="dot" style={{ background: colourOf(group) }} />
          <Name text={name} />
          <small className={strays ? 'stray' : undefined}>
            {draft.drop
              ? 'left out'
              : noun !== 'image' && `${strays ? '✕ ' : ''}${formatCount(keptCount(entry, draft))}`}
          </small>
        </button>
        {hasGroups && (
          <CommitInput
            aria-label={`Group of ${name}`}
            placeholder="No group"
            list={groupsId}
            maxLength={200}
            value={group}
            onCommit={(value) => change(entry, { group: value })}
          />
        )}
      </li>
    );
  };
  return (
    <>
      {isMany && (
        <div className="finder">
          <input
            type="checkbox"
            aria-label="Tick all that are listed"
            checked={chosen.length > 0 && chosen.length === found.length}
            onChange={({ target }) => tick(found, target.checked)}
          />
          <input
            type="search"
            aria-label={`Find ${noun}s`}
            placeholder={`Find among ${formatCount(entries.length)} ${noun}s`}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </div>
      )}
      <Listing items={found} row={row} />
      <datalist id={groupsId}>
        {groups.map((group) => (
          <option key={group} value={group} />
        ))}
      </datalist>
      {chosen.length > 0 && (
        <BulkActions {...{ bench, chosen, shown, groupsId }} onDone={() => setTicked(new Set())} />
      )}
      {hasGroups && isMany && <GroupTally bench={bench} />}
      {hasGroups && (
        <label className="field">
          Name of the shown {noun}
          <CommitInput
            maxLength={200}
            value={nameOf(drafts, shown)}
            onCommit={(name) => change(shown, { name })}
          />
        </label>
      )}
    </>
  );
}
