import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link } from 'wouter';
import { counted } from '../../figures/words.ts';
import { graphql } from '../api/graphql.ts';
import { Notice } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { Section } from '../components/Section.tsx';
import './archive.css';
import { uploadArchive, type Imported } from './upload.ts';

const LIMIT = graphql(`
  query ArchiveLimit {
    maxArchiveBytes
  }
`);

export function ImportProjectPage(): ReactNode {
  const [imported, setImported] = useState<Imported>();
  return (
    <>
      <PageHead title="Import a project">
        <p className="muted">
          An archive from any Stipple becomes a new project that you own. Nothing here is replaced.
        </p>
      </PageHead>
      {imported ? <Outcome {...imported} /> : <ArchiveForm onImport={setImported} />}
    </>
  );
}

function ArchiveForm({ onImport }: { onImport: (imported: Imported) => void }): ReactNode {
  const [{ data }] = useQuery({ query: LIMIT });
  const [{ sent, problem }, setState] = useState<{ sent?: number; problem?: string }>({});
  const limit = data && `${data.maxArchiveBytes / 1e9} GB`;

  function submit(form: FormData): void {
    const file = form.get('archive') as File;
    const refuse = (cause: string): void => setState({ problem: `${file.name}: ${cause}` });
    // A browser hears a refusal only once it has sent everything.
    if (data && file.size > data.maxArchiveBytes) return refuse(`the archive is over the limit of ${limit}`);
    setState({ sent: 0 });
    uploadArchive(file, (form.get('name') as string).trim(), (share) => setState({ sent: share })).then(
      onImport,
      (error: Error) => refuse(error.message),
    );
  }
  return (
    <Section title="Choose an archive">
      <form
        className="archive-form"
        onSubmit={(event) => {
          event.preventDefault();
          if (sent === undefined) submit(new FormData(event.currentTarget));
        }}
      >
        <label className="field">
          Archive
          <input type="file" name="archive" accept=".zip" required />
          <small>
            The .stipple.zip that “Export project” saved{limit && `, of up to ${limit}`}. For tables and
            images, use <Link href="/import">Import data</Link>.
          </small>
        </label>
        <label className="field">
          Name
          <input name="name" maxLength={200} placeholder="The name in the archive" />
        </label>
        {problem && <Notice tone="problem">{problem}</Notice>}
        {sent !== undefined && (
          <div role="status">
            <progress aria-label="Upload" value={sent} />
            <p className="muted">{sent < 1 ? 'Uploading…' : 'Checking and storing…'} Keep this page open.</p>
          </div>
        )}
        <div className="actions">
          <button className="button primary" aria-disabled={sent !== undefined}>
            Import project
          </button>
        </div>
      </form>
    </Section>
  );
}

function Outcome({ id, name, datasets, runs, paused }: Imported): ReactNode {
  return (
    <Section title={`Imported ${name}`}>
      <p role="status">
        It has {counted(datasets, 'dataset')} and {counted(runs, 'run')}, and you are its only member.
        {paused > 0 && ` It has ${counted(paused, 'paused run')}, which you can resume.`}
      </p>
      <div className="actions">
        <Link href={`/projects/${id}`} className="button primary">
          Open the project
        </Link>
      </div>
    </Section>
  );
}
