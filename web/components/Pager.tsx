import type { ReactNode } from 'react';

/** A step that is undefined cannot be taken. With neither, there is one page, and nothing to show. */
export function Pager({ back, forward }: { back?: () => void; forward?: () => void }): ReactNode {
  if (!back && !forward) return null;
  return (
    <div className="actions">
      <button className="button" disabled={!back} onClick={back}>
        Previous
      </button>
      <button className="button" disabled={!forward} onClick={forward}>
        Next
      </button>
    </div>
  );
}
