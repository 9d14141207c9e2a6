import { useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import type { CombinedError } from 'urql';
import { describeError } from '../api/client.ts';
import { Icon } from './Icon.tsx';
import { Notice } from './Notice.tsx';

interface Props {
  readonly title: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** Open for as long as it is rendered. The browser keeps the focus inside, and hands it back afterwards. */
export function Dialog({ title, onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={titleId} onCancel={onClose}>
      <h2 id={titleId}>{title}</h2>
      {children}
      <button type="button" className="icon-button" aria-label="Close" onClick={onClose}>
        <Icon name="close" />
      </button>
    </dialog>
  );
}

interface FormProps extends Props {
  /** The words on the button that submits. */
  readonly action: string;
  readonly dismissal?: string;
  readonly isDangerous?: boolean;
  readonly onSubmit: (form: FormData) => Promise<{ error?: CombinedError }>;
}

/** Closes once its change is made, and otherwise says why it was not. */
export function FormDialog(props: FormProps): ReactNode {
  const { title, action, dismissal = 'Cancel', isDangerous, onSubmit, onClose, children } = props;
  const [{ isBusy, error }, setState] = useState<{ isBusy?: boolean; error?: CombinedError }>({});
  async function submit(form: FormData): Promise<void> {
    setState({ isBusy: true });
    const outcome = await onSubmit(form);
    if (outcome.error) setState({ error: outcome.error });
    else onClose();
  }
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!isBusy) void submit(new FormData(event.currentTarget));
        }}
      >
        {children}
        {error && <Notice tone="problem">{describeError(error)}</Notice>}
        <div className="actions">
          <button type="button" className="button" onClick={onClose}>
            {dismissal}
          </button>
          <button className={`button ${isDangerous ? 'danger' : 'primary'}`} aria-disabled={isBusy}>
            {action}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
