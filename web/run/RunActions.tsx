import { useState, type ReactNode } from 'react';
import { useClient, useMutation } from 'urql';
import { useLocation } from 'wouter';
import { describeError } from '../api/client.ts';
import { hasDraws, type LiveRun } from './live-run.ts';
import { CancelDialog, ExtendDialog, RerunDialog } from './RunDialogs.tsx';
import { IMPORT_DETECTIONS, PAUSE, RESUME } from './steering.ts';

const DIALOGS = { Extend: ExtendDialog, Cancel: CancelDialog, Rerun: RerunDialog };
/** Leaves room in a dataset's name for the words before it. */
const MAX_QUOTED = 180;

interface Props {
  readonly run: LiveRun;
  readonly onChange: () => void;
  readonly onProblem: (problem?: string) => void;
}

/** What an editor can do to a run in its present state. */
export function RunActions({ run, onChange, onProblem }: Props): ReactNode {
  const client = useClient();
  const [, navigate] = useLocation();
  const [open, setOpen] = useState<keyof typeof DIALOGS>();
  const [{ fetching }, importDetections] = useMutation(IMPORT_DETECTIONS);
  const { id, name, analysis, status } = run;
  const isActive = status === 'QUEUED' || status === 'RUNNING';

  async function toggle(): Promise<void> {
    const { error } = await client.mutation(isActive ? PAUSE : RESUME, { id });
    onProblem(error && describeError(error));
    onChange();
  }
  async function savePoints(): Promise<void> {
    const { data, error } = await importDetections({
      runId: id,
      name: `Points of ${name.slice(0, MAX_QUOTED)}`,
    });
    if (data) navigate(`/datasets/${data.importDetections.id}`);
    else onProblem(error && describeError(error));
  }
  const opener = (label: keyof typeof DIALOGS): ReactNode => (
    <button className="button" aria-haspopup="dialog" onClick={() => setOpen(label)}>
      {label}
    </button>
  );
  const Open = open && DIALOGS[open];
  return (
    <>
      {/* One button for both, so that it keeps the keyboard's focus. */}
      {(isActive || status === 'PAUSED' || status === 'FAILED') && (
        <button className={`button ${isActive ? '' : 'primary'}`} onClick={() => void toggle()}>
          {isActive ? 'Pause' : 'Resume'}
        </button>
      )}
      {status === 'COMPLETED' && analysis === 'detect' && (
        <button className="button primary" disabled={fetching} onClick={() => void savePoints()}>
          Save the points as a dataset
        </button>
      )}
      {status === 'COMPLETED' && hasDraws(run) && opener('Extend')}
      {opener(isActive || status === 'PAUSED' ? 'Cancel' : 'Rerun')}
      {Open && (
        <Open
          run={run}
          onClose={() => {
            setOpen(undefined);
            onChange();
          }}
        />
      )}
    </>
  );
}
