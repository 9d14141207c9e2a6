import type { ReactNode } from 'react';
import type { CombinedError } from 'urql';
import { describeError } from '../api/client.ts';
import { Pending } from './Notice.tsx';

/** A page that cannot be shown. */
export function DeadEnd({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="empty dead-end">
      <h1>{title}</h1>
      <p className="muted" role="alert">
        {children}
      </p>
      <div className="actions">
        <button className="button" onClick={() => location.reload()}>
          Try again
        </button>
        <a href="/" className="button">
          Go to the home page
        </a>
      </div>
    </div>
  );
}

/** What stands in for the whole page of a run, a dataset or a project. */
export function PendingPage({ noun, error }: { noun: string; error?: CombinedError }): ReactNode {
  if (!error) return <Pending />;
  const isMissing = error.graphQLErrors.at(0)?.extensions.code === 'NOT_FOUND';
  return (
    <DeadEnd title={`This ${noun} cannot be shown`}>
      {isMissing
        ? `Either the address is wrong, or you have no access to this ${noun}. Whoever sent you the link can give you that.`
        : describeError(error)}
    </DeadEnd>
  );
}
