import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { download } from '../api/client.ts';
import { graphql } from '../api/graphql.ts';
import { currentToken } from '../api/session.ts';
import { Dialog } from '../components/Dialog.tsx';
import { Notice } from '../components/Notice.tsx';

const PROJECT_NAME = graphql(`
  query ArchivedProject($id: ID!) {
    project(id: $id) {
      name
    }
  }
`);

export function ArchiveButton({ projectId }: { projectId: string }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="button" onClick={() => setOpen(true)}>
        Export project
      </button>
      {isOpen && <ArchiveDialog projectId={projectId} onClose={() => setOpen(false)} />}
    </>
  );
}

function ArchiveDialog({ projectId, onClose }: { projectId: string; onClose: () => void }): ReactNode {
  const [{ data }] = useQuery({ query: PROJECT_NAME, variables: { id: projectId } });
  const [{ isBusy, problem }, setState] = useState<{ isBusy?: boolean; problem?: string }>({});
  const path = `/projects/${projectId}/archive.zip`;

  function save(): void {
    // With a cookie, the browser can stream the file to disk itself. A token has to go through `fetch`.
    if (!currentToken()) {
      Object.assign(document.createElement('a'), { href: path, download: '' }).click();
      return onClose();
    }
    setState({ isBusy: true });
    download(path, `${data?.project.name ?? 'project'}.stipple.zip`).then(onClose, (error: Error) =>
      setState({ problem: error.message }),
    );
  }
  return (
    <Dialog title="Export project" onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!isBusy) save();
        }}
      >
        <p>
          One file holds every dataset, image, run and result, with the log of who made them. Any Stipple can
          import it, and carry on the runs that had not finished.
        </p>
        <p className="muted">Members, passwords, tokens and share links are not in it.</p>
        {problem && <Notice tone="problem">{problem}</Notice>}
        <div className="actions">
          <button type="button" className="button" onClick={onClose}>
            Cancel
          </button>
          <button className="button primary" aria-disabled={isBusy}>
            {isBusy ? 'Downloading…' : 'Download archive'}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
