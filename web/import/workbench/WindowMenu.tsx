import { useState, type ReactNode } from 'react';
import { counted } from '../../../figures/words.ts';
import { Menu } from '../../components/Menu.tsx';
import { draftOf, revised, type WindowChoice } from '../edits/draft.ts';
import type { Entry } from '../edits/entry.ts';
import type { Tool } from '../edits/tools.ts';
import type { Bench } from './bench.ts';
import { OutlineDialog, SidesDialog } from './WindowDialogs.tsx';

interface Props {
  readonly bench: Bench;
  readonly entry: Entry;
  readonly onDraw: (shape: Tool) => void;
}

export function WindowMenu({
  bench: { projectId, entries, noun, drafts, edit },
  entry,
  onDraw,
}: Props): ReactNode {
  const [dialog, setDialog] = useState<'sides' | 'outline'>();
  const chosen = draftOf(drafts, entry).window;
  const choose = (window?: WindowChoice, some = [entry] as readonly Entry[]): void =>
    edit((old) => revised(old, some, { window, clip: false }));
  const shared = { onChoose: choose, onClose: () => setDialog(undefined) };
  return (
    <>
      <Menu label="Set the window">
        {(['rectangle', 'disc', 'polygon'] as const).map((shape) => (
          <button key={shape} onClick={() => onDraw(shape)}>
            Draw a {shape}
          </button>
        ))}
        {noun !== 'image' && (
          <>
            <button onClick={() => choose('hull')}>Convex hull of the points</button>
            <button onClick={() => choose('box')}>Bounding box of the points</button>
          </>
        )}
        <button onClick={() => setDialog('sides')}>Type its sides or radius…</button>
        <button onClick={() => setDialog('outline')}>From an outline file…</button>
        {entries.length > 1 && (
          <button onClick={() => choose(chosen ?? entry.window, entries)}>
            The same for all {counted(entries.length, noun)}
          </button>
        )}
        {chosen && <button onClick={() => choose(undefined)}>Put back the original</button>}
      </Menu>
      {dialog === 'sides' && (
        <SidesDialog current={typeof chosen === 'object' ? chosen : entry.window} {...shared} />
      )}
      {dialog === 'outline' && <OutlineDialog projectId={projectId} {...shared} />}
    </>
  );
}
