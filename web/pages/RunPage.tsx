import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link } from 'wouter';
import { ShareButton } from '../account/ShareButton.tsx';
import { canEdit, useVisit } from '../api/projects.ts';
import { Badge, StatusBadge } from '../components/Badge.tsx';
import { PendingPage } from '../components/DeadEnd.tsx';
import { Notice, Pending } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { When } from '../components/When.tsx';
import { OnlyViewer } from '../project/OnlyViewer.tsx';
import { AppendFrames } from '../run/AppendFrames.tsx';
import { ChainProgress } from '../run/ChainProgress.tsx';
import { Downloads } from '../run/Downloads.tsx';
import { FrameProgress } from '../run/FrameProgress.tsx';
import { hasFrames, RUN_ORIGIN, useLiveRun, type LiveRun, type RunOrigin } from '../run/live-run.ts';
import { RunActions } from '../run/RunActions.tsx';
import { RunRecord } from '../run/RunRecord.tsx';
import { RunResult } from '../run/RunResult.tsx';
import { Contents } from '../shell/Contents.tsx';

interface Props {
  readonly id: string;
  /** For a share link: nothing to steer, and no link to what lies outside the run. */
  readonly readOnly?: boolean;
}

export function RunPage({ id, readOnly = false }: Props): ReactNode {
  const { run, error, watchAgain } = useLiveRun(id);
  const [{ data, error: originError }] = useQuery({ query: RUN_ORIGIN, variables: { id } });
  const [isAppending, setAppending] = useState(false);
  const [problem, setProblem] = useState<string>();
  const project = readOnly ? undefined : data?.run.project;
  useVisit(project?.id);
  if (!run || !data) return <PendingPage noun="run" error={originError ?? error} />;

  const { status } = run;
  const canAppend = canEdit(project) && hasFrames(run) && status === 'COMPLETED';
  const Progress = hasFrames(run) ? FrameProgress : ChainProgress;
  const actions = (
    <>
      {canAppend && (
        <button className="button" aria-expanded={isAppending} onClick={() => setAppending(!isAppending)}>
          Append frames
        </button>
      )}
      {canEdit(project) && <RunActions run={run} onChange={watchAgain} onProblem={setProblem} />}
      {canEdit(project) && <ShareButton runId={id} />}
      <Downloads run={run} onProblem={setProblem} />
    </>
  );
  return (
    <>
      <PageHead
        title={run.name}
        parent={project && { name: project.name, href: `/projects/${project.id}` }}
        actions={actions}
      >
        <Facts run={run} origin={data.run} readOnly={readOnly} />
        {run.dataset?.description && <p className="muted">{run.dataset.description}</p>}
      </PageHead>
      {project && !canEdit(project) && (
        <OnlyViewer projectId={project.id} cannot="pause, extend, rerun or share this run" />
      )}
      {error && <Pending error={error} />}
      {problem && <Notice tone="problem">{problem}</Notice>}
      {run.failure && <Notice tone="problem">The run failed: {run.failure.message}</Notice>}
      {data.run.rerunWarning && <Notice tone="caution">{data.run.rerunWarning}</Notice>}
      <Contents />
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
      <RunRecord run={run} rerunOfId={readOnly ? undefined : data.run.rerunOfId} />
    </>
  );
}

function Facts({ run, origin, readOnly }: { run: LiveRun; origin: RunOrigin; readOnly: boolean }): ReactNode {
  const { status, dataset, analysis, createdAt } = run;
  return (
    <p className="facts">
      <span role="status">
        <StatusBadge status={status} />
      </span>
      {dataset?.simulated && <Badge tone="caution">simulated data</Badge>}
      <span>
        {/^[aeiou]/.test(analysis) ? 'An' : 'A'} {analysis} run
        {dataset && (
          <> on {readOnly ? dataset.name : <Link href={`/datasets/${dataset.id}`}>{dataset.name}</Link>}</>
        )}
        , started <When time={createdAt} />
        {origin.createdBy && ` by ${origin.createdBy.name}`}
      </span>
    </p>
  );
}
