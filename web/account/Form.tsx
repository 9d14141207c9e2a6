import { useState, type ReactNode } from 'react';
import { CombinedError } from 'urql';
import { describeError } from '../api/client.ts';
import { Notice } from '../components/Notice.tsx';

/** Untrimmed, as a password must be. */
export type Values = Record<string, string>;

export function valuesOf(form: FormData): Values {
  return Object.fromEntries(form) as Values;
}

interface Props {
  /** The words on the button. */
  readonly action: string;
  /** What to say once it has worked. */
  readonly done?: string;
  readonly onSubmit: (values: Values) => Promise<{ error?: Error } | void> | void;
  readonly children: ReactNode;
}

/** A form in a page, which says how its submission went and keeps no password that was accepted. */
export function Form({ action, done, onSubmit, children }: Props): ReactNode {
  const [status, setStatus] = useState<'ready' | 'busy' | 'done' | Error>('ready');
  async function submit(form: HTMLFormElement): Promise<void> {
    setStatus('busy');
    try {
      const outcome = await onSubmit(valuesOf(new FormData(form)));
      if (outcome?.error) throw outcome.error;
      for (const input of form.querySelectorAll<HTMLInputElement>('[type=password]')) input.value = '';
      setStatus('done');
    } catch (error) {
      setStatus(error as Error);
    }
  }
  return (
    <form
      className="account-form"
      method="post"
      onInput={() => status === 'done' && setStatus('ready')}
      onSubmit={(event) => {
        event.preventDefault();
        if (status !== 'busy') void submit(event.currentTarget);
      }}
    >
      {children}
      {status instanceof Error && (
        <Notice tone="problem">
          {status instanceof CombinedError ? describeError(status) : status.message}
        </Notice>
      )}
      <div className="actions">
        <button className="button primary" aria-disabled={status === 'busy'}>
          {action}
        </button>
        {done && (
          <span className="muted" role="status">
            {status === 'done' && done}
          </span>
        )}
      </div>
    </form>
  );
}
