import { lazy, Suspense, type ReactNode } from 'react';
import { Pending } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';

/** It is larger than the rest of the dashboard, and most people never open it. */
const Explorer = lazy(() => import('../explorer/Explorer.tsx'));

export function ExplorerPage(): ReactNode {
  return (
    <>
      <PageHead title="API explorer">
        <p className="muted">
          Queries run as you, on real data, and mutations change it. Escape, then Tab, leaves an editor.
        </p>
      </PageHead>
      <div className="explorer">
        <Suspense fallback={<Pending />}>
          <Explorer />
        </Suspense>
      </div>
    </>
  );
}
