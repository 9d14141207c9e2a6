import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { AWAITED, formatDuration } from '../../figures/words.ts';
import { spell } from '../api/graphql.ts';
import { StatusBadge } from '../components/Badge.tsx';
import { formatTime, When } from '../components/When.tsx';
import { TableMenu } from '../export/TableMenu.tsx';
import type { Ticks } from './ticks.ts';
import type { ListedRun } from './runs-query.ts';

interface Props {
  readonly runs: readonly ListedRun[];
  /** With it, each row can be ticked. */
  readonly ticks?: Ticks;
  readonly withProject?: boolean;
}

export function RunTable({ runs, ticks, withProject }: Props): ReactNode {
  return (
    <div className="table list">
      <table>
        <thead>
          <tr>
            {ticks && (
              <th className="pick">
                <span className="unseen">Overlay</span>
              </th>
            )}
            <th>Run</th>
            <th className="wide-only">Analysis</th>
            <th>State</th>
            {withProject && <th className="wide-only">Project</th>}
            <th className="wide-only">Started</th>
            <th className="wide-only number">Ended after</th>
          </tr>
        </thead>
        <tbody>
          {runs.map((run) => (
            <tr key={run.id}>
              {ticks && (
                <td className="pick">
                  <input
                    type="checkbox"
                    aria-label={`Overlay ${run.name}, ${run.analysis} of ${formatTime(run.createdAt)}`}
                    checked={ticks.ids.includes(run.id)}
                    onChange={() => ticks.toggle(run.id)}
                  />
                </td>
              )}
              <td className="name">
                <Link href={`/runs/${run.id}`}>{run.name}</Link>
                <small className="narrow-only">
                  {run.analysis}, <When time={run.createdAt} />
                </small>
                {run.dataset && run.dataset.name !== run.name && <small>on {run.dataset.name}</small>}
              </td>
              <td className="wide-only">{run.analysis}</td>
              <td>
                <State run={run} />
              </td>
              {withProject && <td className="wide-only words">{run.project.name}</td>}
              <td className="wide-only">
                <When time={run.createdAt} />
                {run.createdBy && <small>by {run.createdBy.name}</small>}
              </td>
              <td className="wide-only number">
                {run.finishedAt && formatDuration(secondsTaken(run.createdAt, run.finishedAt))}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function secondsTaken(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / 1000;
}

function State({ run: { status, queuePlace, waitingFor, progress } }: { run: ListedRun }): ReactNode {
  const { fraction, secondsLeft } = progress;
  return (
    <>
      <StatusBadge status={status} />
      {waitingFor && <small>needs {AWAITED[waitingFor]}</small>}
      {queuePlace !== null && <small>number {queuePlace} in the queue</small>}
      {status === 'RUNNING' && secondsLeft !== null && (
        <small>
          {Math.floor(100 * fraction)} %, {formatDuration(secondsLeft)} left
        </small>
      )}
    </>
  );
}

export function RunsMenu({ runs }: { runs?: readonly ListedRun[] }): ReactNode {
  if (!runs?.length) return null;
  return (
    <TableMenu
      title="Runs"
      header={[
        'id',
        'name',
        'analysis',
        'status',
        'project',
        'dataset',
        'createdBy',
        'createdAt',
        'finishedAt',
      ]}
      rows={runs.map((run) => [
        run.id,
        run.name,
        run.analysis,
        spell(run.status),
        run.project.name,
        run.dataset?.name ?? null,
        run.createdBy?.name ?? null,
        run.createdAt,
        run.finishedAt,
      ])}
    />
  );
}
