import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { counted } from '../../figures/words.ts';
import { Empty } from '../components/Empty.tsx';
import { Pending } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { Older } from '../lists/Older.tsx';
import { OverlayBar } from '../lists/OverlayBar.tsx';
import { ClearFilters, RunFilters, useRunFilter } from '../lists/RunFilters.tsx';
import { useRuns } from '../lists/runs-query.ts';
import { RunsMenu, RunTable } from '../lists/RunTable.tsx';
import { useTicks } from '../lists/ticks.ts';

const PAGE = 50;

export function RunsPage(): ReactNode {
  const filter = useRunFilter();
  const { runs, next, error } = useRuns({ ...filter, first: PAGE });
  const ticks = useTicks();
  const isFiltered = Object.values(filter).some(Boolean);
  return (
    <>
      <PageHead title="Runs" actions={isFiltered && <ClearFilters />}>
        <p className="muted">
          Those of all your projects, the newest first. Tick several to overlay their results.
        </p>
      </PageHead>
      <div className="card">
        <RunFilters />
        {(!runs || error) && <Pending error={error} />}
        {runs && (
          <div className={runs.length > 0 ? 'card-head' : 'unseen'}>
            <span className="muted" role="status">
              {counted(runs.length, 'run')}
              {(next ?? filter.after) && ' on this page'}
            </span>
            <RunsMenu runs={runs} />
          </div>
        )}
        {runs && runs.length > 0 && <RunTable runs={runs} ticks={ticks} withProject={!filter.projectId} />}
        {runs?.length === 0 &&
          (isFiltered ? (
            <Empty title="No run matches">Try fewer words, or clear the filters.</Empty>
          ) : (
            <Empty title="Nothing has run yet">
              Open a dataset in one of <Link href="/">your projects</Link>, and start an analysis there.
            </Empty>
          ))}
        <Older next={next} />
        <OverlayBar ticks={ticks} />
      </div>
    </>
  );
}
