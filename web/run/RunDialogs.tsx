import type { ReactNode } from 'react';
import { useMutation } from 'urql';
import { useLocation } from 'wouter';
import { formatCount } from '../../figures/words.ts';
import { FormDialog } from '../components/Dialog.tsx';
import type { LiveRun } from './live-run.ts';
import { CANCEL, EXTEND, RERUN } from './steering.ts';

interface Props {
  readonly run: LiveRun;
  readonly onClose: () => void;
}

export function ExtendDialog({ run: { id, progress }, onClose }: Props): ReactNode {
  const [, extend] = useMutation(EXTEND);
  const kept = progress.drawsPerChain;
  return (
    <FormDialog
      title="Extend the run"
      action="Extend the run"
      onClose={onClose}
      onSubmit={(form) => extend({ id, draws: Number(form.get('draws')) })}
    >
      <label className="field">
        Draws per chain, in all
        <input name="draws" type="number" required min={kept + 1} step={1} defaultValue={2 * kept} />
        <small>
          Each chain has {formatCount(kept)}, and carries on from there. The result is that of a run which had
          asked for this many from the start.
        </small>
      </label>
    </FormDialog>
  );
}

export function CancelDialog({ run: { id }, onClose }: Props): ReactNode {
  const [, cancel] = useMutation(CANCEL);
  return (
    <FormDialog
      title="Cancel the run?"
      action="Cancel the run"
      dismissal="Keep it"
      isDangerous
      onClose={onClose}
      onSubmit={() => cancel({ id })}
    >
      <p>
        It stops for good. Its work so far is kept, as is any result that it had completed. To carry on later,
        pause it instead.
      </p>
    </FormDialog>
  );
}

export function RerunDialog({ run: { id, name }, onClose }: Props): ReactNode {
  const [, navigate] = useLocation();
  const [, rerun] = useMutation(RERUN);
  return (
    <FormDialog
      title="Rerun from the record"
      action="Start the rerun"
      onClose={onClose}
      onSubmit={async (form) => {
        const { data, error } = await rerun({ id, name: form.get('name') as string });
        if (data) navigate(`/runs/${data.rerun.id}`);
        return { error };
      }}
    >
      <label className="field">
        Name of the new run
        <input name="name" required maxLength={200} defaultValue={name} />
        <small>
          It has this run&apos;s data, options and seed, so on the same release it gives the same result. This
          run does not change.
        </small>
      </label>
    </FormDialog>
  );
}
