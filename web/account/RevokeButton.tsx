import { useState, type ReactNode } from 'react';
import type { CombinedError } from 'urql';
import { FormDialog } from '../components/Dialog.tsx';

interface Props {
  /** As in "the token “R”". */
  readonly what: string;
  readonly onRevoke: () => Promise<{ error?: CombinedError }>;
  /** What will follow. */
  readonly children: ReactNode;
}

export function RevokeButton({ what, onRevoke, children }: Props): ReactNode {
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <button className="button small" aria-label={`Revoke ${what}`} onClick={() => setAsking(true)}>
        Revoke
      </button>
      {isAsking && (
        <FormDialog
          title={`Revoke ${what}?`}
          action="Revoke"
          isDangerous
          onSubmit={onRevoke}
          onClose={() => setAsking(false)}
        >
          <p>{children}</p>
        </FormDialog>
      )}
    </>
  );
}
