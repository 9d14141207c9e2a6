import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { CombinedError } from 'urql';
import { Dialog, FormDialog } from '../components/Dialog.tsx';
import { Notice } from '../components/Notice.tsx';
import { valuesOf, type Values } from './Form.tsx';

const LOOPBACK = /^https?:\/\/(127\.0\.0\.1|localhost|\[::1\])[:/]/;

/** A link or a token that has just been made. */
export function Secret({ label, value }: { label: string; value: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    input.current?.focus();
    input.current?.scrollTo(0, 0);
  }, []);
  async function copy(): Promise<void> {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(value);
      setCopied(true);
    } catch {
      // A page without TLS has only the older way.
      setCopied(document.execCommand('copy'));
    }
  }
  return (
    <>
      <div className="field">
        <div className="row">
          <input
            ref={input}
            aria-label={label}
            readOnly
            value={value}
            onFocus={({ target }) => target.select()}
          />
          <button type="button" className="button primary" aria-live="polite" onClick={() => void copy()}>
            {isCopied ? 'Copied' : 'Copy'}
          </button>
        </div>
        <small>Copy it now. Stipple keeps only a fingerprint, and cannot show it again.</small>
      </div>
      {LOOPBACK.test(value) && (
        <Notice tone="caution">
          This link opens only on this computer. For others, start Stipple with <code>--host</code> and open
          it by an address that they can reach.
        </Notice>
      )}
    </>
  );
}

interface Props {
  readonly title: string;
  readonly action: string;
  /** What the secret is, and what to do with it. */
  readonly label: string;
  readonly advice: string;
  readonly issue: (values: Values) => Promise<{ secret?: string; error?: CombinedError }>;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A form, and then the secret that it made. */
export function IssueDialog({ title, action, label, advice, issue, onClose, children }: Props): ReactNode {
  const [secret, setSecret] = useState<string>();
  const isIssued = useRef(false);
  async function submit(form: FormData): Promise<{ error?: CombinedError }> {
    const outcome = await issue(valuesOf(form));
    isIssued.current = outcome.secret !== undefined;
    setSecret(outcome.secret);
    return outcome;
  }
  return secret ? (
    <Dialog title={title} onClose={onClose}>
      <p>{advice}</p>
      <Secret label={label} value={secret} />
    </Dialog>
  ) : (
    <FormDialog title={title} action={action} onSubmit={submit} onClose={() => isIssued.current || onClose()}>
      {children}
    </FormDialog>
  );
}
