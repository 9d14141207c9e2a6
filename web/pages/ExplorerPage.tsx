import { lazy, Suspense, type KeyboardEvent, type ReactNode } from 'react';
import { Pending } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';

/** It is larger than the rest of the dashboard, and most people never open it. */
const Explorer = lazy(() => import('../explorer/Explorer.tsx'));

export function ExplorerPage(): ReactNode {
  return (
    <>
      <PageHead title="API explorer">
        <p className="muted">
          Queries run as you, and mutations change real data. The book describes the schema. Escape leaves an
          editor.
        </p>
      </PageHead>
      <div className="explorer" onKeyDownCapture={leaveEditor}>
        <Suspense fallback={<Pending />}>
          <Explorer />
        </Suspense>
      </div>
    </>
  );
}

/** An editor takes Tab for indenting, and would otherwise trap the keyboard. */
function leaveEditor(event: KeyboardEvent): void {
  const { key, target, currentTarget } = event;
  const editor = (target as Element).closest('.CodeMirror');
  // Its suggestions and its search box close on Escape first.
  if (key !== 'Escape' || !editor || document.querySelector('.CodeMirror-hints, .CodeMirror-dialog')) return;
  event.stopPropagation();
  const stops = [...currentTarget.querySelectorAll<HTMLElement>('button, .graphiql-response section')];
  stops.find((stop) => editor.compareDocumentPosition(stop) === Node.DOCUMENT_POSITION_FOLLOWING)?.focus();
}
