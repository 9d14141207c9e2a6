import { useMemo, type ReactNode } from 'react';
import { colourAt } from '../../../figures/figure.ts';
import { counted } from '../../../figures/words.ts';
import { setParameters } from '../../api/address.ts';
import { Dialog } from '../../components/Dialog.tsx';
import { Pending } from '../../components/Notice.tsx';
import { Pager } from '../../components/Pager.tsx';
import { outcomeOf } from '../edits/outcome.ts';
import { Stage } from '../stage/Stage.tsx';
import { useBackdrop, useEntries, type Dataset } from './dataset.ts';

/** One pattern with all its points, to zoom into. */
export function CloseUp({
  dataset: { id, patternCount, yDown },
  position,
}: {
  dataset: Dataset;
  position: number;
}): ReactNode {
  const { entries, error } = useEntries(id, 1, position);
  const entry = entries?.at(0);
  const backdrop = useBackdrop(id, entry?.position ?? position);
  const scene = useMemo(
    () => entry && { outcome: outcomeOf(entry, {}), colour: colourAt(0), backdrop },
    [entry, backdrop],
  );
  const show = (to: number): (() => void) | undefined =>
    to >= 0 && to < patternCount ? () => setParameters({ pattern: String(to + 1) }) : undefined;
  const title =
    entry && [entry.name, entry.group, counted(entry.x.length, 'point')].filter(Boolean).join(', ');
  return (
    <Dialog title={title ?? 'Pattern'} onClose={() => setParameters({ pattern: undefined })}>
      {entry && scene ? (
        <Stage
          key={entry.key}
          label={`Picture of ${entry.name}`}
          extent={entry.window.rings}
          {...{ scene, yDown }}
        />
      ) : (
        <Pending error={error} />
      )}
      <Pager back={show(position - 1)} forward={show(position + 1)} />
    </Dialog>
  );
}
