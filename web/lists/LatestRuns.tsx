import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Pending } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { OverlayBar } from './OverlayBar.tsx';
import { useRuns } from './runs-query.ts';
import { RunsMenu, RunTable } from './RunTable.tsx';
import { useTicks } from './ticks.ts';

const SHOWN = 10;

interface Props {
  readonly projectId?: string;
  readonly datasetId?: string;
  /** In place of an empty list. Without it, there is then no section at all. */
  readonly empty?: ReactNode;
}

/** The newest runs of a project, of a dataset or of all, with the way to the rest. */
export function LatestRuns({ projectId, datasetId, empty }: Props): ReactNode {
  const { runs, error } = useRuns({ projectId, datasetId, first: SHOWN });
  const ticks = useTicks();
  if (!empty && !error && !runs?.length) return null;
  const filter = datasetId ? `?dataset=${datasetId}` : projectId ? `?project=${projectId}` : '';
  const actions = Boolean(runs?.length) && (
    <>
      <Link href={`/runs${filter}`}>See all and search</Link>
      <RunsMenu runs={runs} />
    </>
  );
  return (
    <Section title="Latest runs" actions={actions}>
      {(!runs || error) && <Pending error={error} />}
      {runs && (runs.length > 0 ? <RunTable runs={runs} ticks={ticks} withProject={!filter} /> : empty)}
      <OverlayBar ticks={ticks} />
    </Section>
  );
}
