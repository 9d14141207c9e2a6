import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { MAX_OVERLAID } from '../../figures/figure.ts';
import { counted } from '../../figures/words.ts';
import type { Ticks } from './ticks.ts';

export function OverlayBar({ ticks: { ids, clear } }: { ticks: Ticks }): ReactNode {
  if (ids.length === 0) return null;
  const hint =
    ids.length === 1
      ? 'Tick another to overlay them.'
      : ids.length > MAX_OVERLAID
        ? `At most ${MAX_OVERLAID} can be told apart.`
        : '';
  return (
    <div className="overlay-bar">
      <span role="status">
        <strong>{counted(ids.length, 'run')} ticked.</strong> {hint}
      </span>
      <div className="actions">
        <button className="button" onClick={clear}>
          Untick all
        </button>
        {!hint && (
          <Link href={`/overlay?runs=${ids.join()}`} className="button primary">
            Overlay
          </Link>
        )}
      </div>
    </div>
  );
}
