import type { ReactNode } from 'react';
import { boxOf } from '../../../figures/pattern.ts';
import { counted, formatRoughly } from '../../../figures/words.ts';
import { draftOf, nameOf, type WindowChoice } from '../edits/draft.ts';
import type { Entry } from '../edits/entry.ts';
import { keptCount } from '../edits/outcome.ts';
import type { Scene } from '../stage/paint.ts';
import type { Bench } from './bench.ts';

/** Says in words what the picture shows, and what its marks mean. */
export function Caption({ bench, entry, scene }: { bench: Bench; entry: Entry; scene: Scene }): ReactNode {
  const { outcome, placed = [], removed = [] } = scene;
  const draft = draftOf(bench.drafts, entry);
  const box = outcome.rings.length > 0 ? boxOf(outcome.rings) : undefined;
  return (
    <p className="caption">
      <span role="status">
        <strong>{nameOf(bench.drafts, entry)}</strong>:{' '}
        {bench.noun === 'image' ? 'the window is' : `${counted(keptCount(entry, draft), 'point')} in`}{' '}
        {shapeOf(draft.window ?? entry.window)}
        {box && `, ${formatRoughly(box.x1 - box.x0)} by ${formatRoughly(box.y1 - box.y0)}`}
        {draft.drop && ' (left out)'}
      </span>
      {placed.length > 0 && <small>○ added or moved</small>}
      {removed.length > 0 && <small>– removed</small>}
      {outcome.outside.length > 0 && <small className="stray">✕ outside</small>}
    </p>
  );
}

function shapeOf(window: WindowChoice): string {
  if (typeof window === 'string') return window === 'hull' ? 'their convex hull' : 'their bounding box';
  return /^rect/i.test(window.text) ? 'a rectangle' : /^disc/i.test(window.text) ? 'a disc' : 'a polygon';
}
