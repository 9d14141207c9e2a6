import type { ReactNode } from 'react';
import { setParameters, useParameter } from '../api/address.ts';

/** Pages through a list by the address's `after`. The browser's Back button gives the page before. */
export function Older({ next }: { next?: string | null }): ReactNode {
  const after = useParameter('after');
  if (!after && !next) return null;
  function go(cursor?: string | null): void {
    setParameters({ after: cursor ?? undefined }, { replace: false });
    scrollTo(0, 0);
  }
  return (
    <div className="actions">
      <button className="button" disabled={!after} onClick={() => go()}>
        Newest
      </button>
      <button className="button" disabled={!next} onClick={() => go(next)}>
        Older
      </button>
    </div>
  );
}
