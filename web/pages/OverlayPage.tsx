import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { MAX_OVERLAID } from '../../figures/figure.ts';
import { Empty } from '../components/Empty.tsx';
import { Notice, Pending } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { useTicks } from '../lists/ticks.ts';
import { useOverlaidRuns } from '../overlay/overlaid-runs.ts';
import { Overlay } from '../overlay/Overlay.tsx';
import { Contents } from '../shell/Contents.tsx';

export function OverlayPage(): ReactNode {
  const { ids } = useTicks();
  const found = useOverlaidRuns(ids.slice(0, MAX_OVERLAID));
  const choose = (
    <Link href={ids.length > 0 ? `/runs?runs=${ids.join()}` : '/runs'} className="button">
      Choose runs
    </Link>
  );
  return (
    <>
      <PageHead title="Overlay" parent={{ name: 'Runs', href: '/runs' }} actions={ids.length > 0 && choose} />
      {ids.length > MAX_OVERLAID && (
        <Notice tone="caution">
          Only the first {MAX_OVERLAID} of the {ids.length} runs are shown, as more colours cannot be told
          apart.
        </Notice>
      )}
      <Contents />
      {ids.length === 0 ? (
        <div className="card">
          <Empty title="No runs are chosen" action={choose}>
            Tick two or more in the list of runs, to see their posteriors, curves and traces on the same axes.
          </Empty>
        </div>
      ) : found ? (
        <Overlay found={found} />
      ) : (
        <Pending />
      )}
    </>
  );
}
