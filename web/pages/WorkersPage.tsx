import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { counted } from '../../figures/words.ts';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { usePolling } from '../api/polling.ts';
import { Badge } from '../components/Badge.tsx';
import { Empty } from '../components/Empty.tsx';
import { Pending } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { When } from '../components/When.tsx';

const WORKERS = graphql(`
  query Workers {
    workers {
      id
      name
      release
      threads
      joinedAt
      adapter {
        name
        software
      }
    }
  }
`);

type Worker = ResultOf<typeof WORKERS>['workers'][number];

export function WorkersPage(): ReactNode {
  const [{ data, error }, refresh] = useQuery({ query: WORKERS });
  usePolling(refresh);
  const workers = data?.workers;
  return (
    <>
      <PageHead title="Workers">
        <p className="muted">
          The processes that compute every project's runs. A run on a GPU needs one that was started with{' '}
          <code>--gpu</code>.
        </p>
      </PageHead>
      <div className="card">
        {(!workers || error) && <Pending error={error} />}
        {workers && workers.length > 0 && <WorkerTable workers={workers} />}
        {workers?.length === 0 && (
          <Empty title="No worker is running">
            Runs wait until one starts, with <code>stipple worker</code>.
          </Empty>
        )}
      </div>
    </>
  );
}

function WorkerTable({ workers }: { workers: readonly Worker[] }): ReactNode {
  const threads = workers.reduce((total, worker) => total + worker.threads, 0);
  return (
    <>
      <div className="card-head">
        <span className="muted" role="status">
          {counted(workers.length, 'worker')}, with {counted(threads, 'thread')}
        </span>
      </div>
      <div className="table" role="group" aria-label="Table: Workers" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th>Worker</th>
              <th>GPU</th>
              <th className="number">Threads</th>
              <th>Release</th>
              <th>Started</th>
            </tr>
          </thead>
          <tbody>
            {workers.map(({ id, name, adapter, threads, release, joinedAt }) => (
              <tr key={id}>
                <td>{name ?? id.slice(0, 8)}</td>
                <td>
                  {adapter?.name ?? <span className="muted">none</span>}{' '}
                  {adapter?.software && <Badge tone="caution">software</Badge>}
                </td>
                <td className="number">{threads}</td>
                <td>{release}</td>
                <td>
                  <When time={joinedAt} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
