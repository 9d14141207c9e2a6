import type { ReactNode } from 'react';
import type { CombinedError } from 'urql';
import { describeError } from '../api/client.ts';

export function Notice({
  tone,
  children,
}: {
  tone: 'problem' | 'caution' | 'plain';
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === 'problem' ? 'alert' : undefined}>
      {children}
    </div>
  );
}

/** What stands in for data that have not arrived. */
export function Pending({ error }: { error?: CombinedError }): ReactNode {
  if (error) return <Notice tone="problem">{describeError(error)}</Notice>;
  return (
    <span className="loading" role="status">
      Loading…
    </span>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="caution">
      <h3>Before you rely on this</h3>
      {/* A long list scrolls, which the keyboard can do only once it has the focus. */}
      <ul tabIndex={0}>
        {warnings.map((warning, index) => (
          <li key={index}>{warning}</li>
        ))}
      </ul>
    </Notice>
  );
}
