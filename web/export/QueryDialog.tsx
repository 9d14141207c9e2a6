import { useContext, useState, type ReactNode } from 'react';
import { stringifyDocument } from 'urql';
import { Link } from 'wouter';
import { Dialog } from '../components/Dialog.tsx';
import { HasExplorer, type SourceQuery } from './source.ts';

interface Props {
  readonly title: string;
  readonly source: SourceQuery;
  readonly onClose: () => void;
}

export function QueryDialog({ title, source, onClose }: Props): ReactNode {
  const hasExplorer = useContext(HasExplorer);
  const [isCopied, setCopied] = useState(false);
  const query = typeof source.query === 'string' ? source.query : stringifyDocument(source.query);
  const variables = source.variables ? JSON.stringify(source.variables, null, 2) : '';
  const address = new URLSearchParams({ query, ...(variables && { variables }) });
  return (
    <Dialog title={`The query behind “${title}”`} onClose={onClose}>
      <p className="muted">
        Sent to <code>{location.origin}/graphql</code> with an API token, it returns the figure&apos;s data in
        full precision.
      </p>
      <pre className="query" role="group" aria-label="Query" tabIndex={0}>
        {query}
      </pre>
      {variables && (
        <pre className="query" role="group" aria-label="Variables" tabIndex={0}>
          {variables}
        </pre>
      )}
      <div className="actions">
        {hasExplorer && (
          <Link href={`/explorer?${address.toString()}`} className="button primary">
            Open in the explorer
          </Link>
        )}
        {/* A page served without HTTPS has no clipboard. */}
        {isSecureContext && (
          <button
            className="button"
            onClick={() => void navigator.clipboard.writeText(query).then(() => setCopied(true))}
          >
            {isCopied ? 'Copied' : 'Copy'}
          </button>
        )}
      </div>
    </Dialog>
  );
}
