import { useState, type ReactNode } from 'react';
import { useMutation } from 'urql';
import { useLocation } from 'wouter';
import { describeError } from '../api/client.ts';
import { graphql } from '../api/graphql.ts';
import { Notice } from '../components/Notice.tsx';

const IMPORT_FILES = graphql(`
  mutation ImportFiles(
    $name: String!
    $files: [FileInput!]!
    $window: String
    $simulated: Boolean
    $columns: [String!]
    $decimal: String
    $encoding: String
  ) {
    importFiles(
      name: $name
      files: $files
      window: $window
      simulated: $simulated
      columns: $columns
      decimal: $decimal
      encoding: $encoding
    ) {
      id
    }
  }
`);

/** Bytes, not text: the server works out the encoding. */
function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).replace(/^data:[^,]*,?/, ''));
    reader.onerror = () =>
      reject(new Error(`${file.name} cannot be read. If it has changed, choose it again.`));
    reader.readAsDataURL(file);
  });
}

export function ImportPage(): ReactNode {
  const [, navigate] = useLocation();
  const [{ fetching }, importFiles] = useMutation(IMPORT_FILES);
  const [problem, setProblem] = useState<string>();

  async function submit(form: FormData): Promise<void> {
    const text = (name: string): string | undefined => (form.get(name) as string).trim() || undefined;
    const chosen = form.getAll('files') as File[];
    const { data, error } = await importFiles({
      name: text('name') ?? chosen[0].name,
      files: await Promise.all(
        chosen.map(async (file) => ({ name: file.name, base64: await toBase64(file) })),
      ),
      window: text('window'),
      simulated: form.has('simulated'),
      columns: text('columns')?.split(','),
      decimal: text('decimal'),
      encoding: text('encoding'),
    });
    if (data) navigate(`/datasets/${data.importFiles.id}`);
    else if (error) setProblem(describeError(error));
  }

  return (
    <>
      <header className="page-head">
        <h1>Import data</h1>
        <p className="muted">
          Choose tables with columns <code>x</code> and <code>y</code>. To compare groups, also choose a study
          table with columns <code>points</code>, <code>group</code> and <code>window</code>, and any outlines
          that it names. To calibrate a detector, choose a plot&apos;s true and observed points, or a study
          table with the groups <code>true</code> and <code>observed</code>.
        </p>
      </header>
      <form
        className="card"
        onSubmit={(event) => {
          event.preventDefault();
          submit(new FormData(event.currentTarget)).catch((error: Error) => setProblem(error.message));
        }}
      >
        <label className="field drop">
          Files
          <input type="file" name="files" multiple required />
        </label>
        <div className="fields">
          <label className="field">
            Name
            <input name="name" maxLength={200} />
            <small>Without it, the first file&apos;s.</small>
          </label>
          <label className="field">
            Window
            <input name="window" placeholder="rect:0,1,0,1" />
            <small>
              rect:x0,x1,y0,y1, disc:x,y,r, or the name of a chosen outline. Without it, the study
              table&apos;s or the bounding box.
            </small>
          </label>
          <label className="field check">
            <input type="checkbox" name="simulated" /> These data are simulated
          </label>
        </div>
        <details>
          <summary>If a file is ambiguous</summary>
          <div className="fields">
            <label className="field">
              Columns
              <input name="columns" placeholder="X,Y" />
            </label>
            <label className="field">
              Decimal mark
              <input name="decimal" placeholder="," maxLength={1} />
            </label>
            <label className="field">
              Encoding
              <input name="encoding" placeholder="windows-1252" />
            </label>
          </div>
        </details>
        {problem && <Notice tone="problem">{problem}</Notice>}
        <button className="button primary" disabled={fetching}>
          {fetching ? 'Importing…' : 'Import'}
        </button>
      </form>
    </>
  );
}
