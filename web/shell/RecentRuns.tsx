import { useEffect, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { StatusBadge } from '../components/Badge.tsx';
import { useRuns } from '../lists/runs-query.ts';
import { NavLink } from './NavLink.tsx';

export function RecentRuns({ projectId }: { projectId: string }): ReactNode {
  const [path] = useLocation();
  const { runs = [], refresh } = useRuns({ projectId, first: 6 });
  useEffect(() => refresh(), [refresh, path]);
  return (
    <div className="recent">
      {runs.length > 0 && <h2>Latest runs</h2>}
      {runs.map(({ id, name, analysis, status, progress }) => (
        <NavLink key={id} href={`/runs/${id}`}>
          <strong>{name}</strong>
          <span className="detail">
            {analysis} <StatusBadge status={status} />
          </span>
          {status === 'RUNNING' && <progress aria-label="Progress" value={progress.fraction} />}
        </NavLink>
      ))}
    </div>
  );
}
