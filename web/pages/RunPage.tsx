import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { Badge, StatusBadge } from '../components/Badge.tsx';
import { Notice, Pending } from '../components/Notice.tsx';
import { AppendFrames } from '../run/AppendFrames.tsx';
import { ChainProgress } from '../run/ChainProgress.tsx';
import { FrameProgress } from '../run/FrameProgress.tsx';
import { ImageActions } from '../run/ImageActions.tsx';
import { hasFrames, useLiveRun } from '../run/live-run.ts';
import { RunActions } from '../run/RunActions.tsx';
import { RunResult } from '../run/RunResult.tsx';

export function RunPage({ id }: { id: string }): ReactNode {
  const { run, error, watchAgain } = useLiveRun(id);
  const [isAppending, setAppending] = useState(false);
  if (!run) return <Pending error={error} />;
  const { dataset, status } = run;
  const canAppend = hasFrames(run) && status === 'COMPLETED';
  const Progress = hasFrames(run) ? FrameProgress : ChainProgress;
  return (
    <>
      <header className="page-head">
        <div className="title-row">
          <h1>{run.name}</h1>
          <RunActions run={run} onChange={watchAgain}>
            {canAppend && (
              <button
                className="button"
                aria-expanded={isAppending}
                onClick={() => setAppending(!isAppending)}
              >
                Append frames
              </button>
            )}
            {status === 'COMPLETED' && Boolean(dataset?.imageCount) && <ImageActions run={run} />}
          </RunActions>
        </div>
        <p className="facts">
          <StatusBadge status={status} />
          {dataset?.simulated && <Badge tone="caution">simulated data</Badge>}
          <span>
            {/^[aeiou]/.test(run.analysis) ? 'An' : 'A'} {run.analysis} run
            {dataset && (
              <>
                {' '}
                on <Link href={`/datasets/${dataset.id}`}>{dataset.name}</Link>
              </>
            )}
            , started{' '}
            {new Date(run.createdAt).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })}
          </span>
        </p>
        <p className="muted">{dataset?.description}</p>
      </header>
      {error && <Pending error={error} />}
      {run.failure && <Notice tone="problem">The run failed: {run.failure.message}</Notice>}
      {canAppend && isAppending && (
        <AppendFrames
          id={id}
          onDone={() => {
            setAppending(false);
            watchAgain();
          }}
        />
      )}
      {status !== 'COMPLETED' && <Progress run={run} />}
      {run.summarizedAt && <RunResult id={id} version={run.summarizedAt} final={status === 'COMPLETED'} />}
      <p className="record muted">
        Run <code>{run.id}</code>
        {run.release && `, release ${run.release} on ${run.backend}`}
        {run.datasetSha256 && (
          <>
            , data <code>{run.datasetSha256.slice(0, 16)}</code>
          </>
        )}
      </p>
    </>
  );
}
