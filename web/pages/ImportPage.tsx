import { useState, type ReactNode } from 'react';
import { useMutation } from 'urql';
import { useLocation } from 'wouter';
import { describeError } from '../api/client.ts';
import { readFiles, readingOf, textOf } from '../api/files.ts';
import { graphql } from '../api/graphql.ts';
import { ReadingFields, SequenceFields } from '../components/FileFields.tsx';
import { Notice } from '../components/Notice.tsx';

const IMPORT_FILES = graphql(`
  mutation ImportFiles(
    $name: String!
    $files: [FileInput!]!
    $window: String
    $simulated: Boolean
    $frames: Boolean
    $truth: String
    $frameColumn: String
    $columns: [String!]
    $decimal: String
    $encoding: String
  ) {
    importFiles(
      name: $name
      files: $files
      window: $window
      simulated: $simulated
      frames: $frames
      truth: $truth
      frameColumn: $frameColumn
      columns: $columns
      decimal: $decimal
      encoding: $encoding
    ) {
      id
    }
  }
`);

export function ImportPage(): ReactNode {
  const [, navigate] = useLocation();
  const [{ fetching }, importFiles] = useMutation(IMPORT_FILES);
  const [problem, setProblem] = useState<string>();
  const [isSequence, setSequence] = useState(false);

  async function submit(form: FormData): Promise<void> {
    const { files, truth } = await readFiles(form);
    const { data, error } = await importFiles({
      name: textOf(form, 'name') ?? files[0].name,
      files,
      window: textOf(form, 'window'),
      simulated: form.has('simulated'),
      frames: isSequence,
      truth,
      frameColumn: textOf(form, 'frameColumn'),
      ...readingOf(form),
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
          table with the groups <code>true</code> and <code>observed</code>. To follow objects over time,
          import a sequence: tables that also have a column <code>frame</code>.
        </p>
        <p className="muted">
          Or choose images (PNG, JPEG, WebP or TIFF), to find points or shapes in them, or to read a
          surface&apos;s texture. A study table of images has the columns <code>image</code> and{' '}
          <code>group</code>.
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
              table&apos;s or the bounding box. For an image, in pixels with y down; without it, the whole.
            </small>
          </label>
          <label className="field check">
            <input type="checkbox" name="simulated" /> These data are simulated
          </label>
        </div>
        <div className="fields">
          <label className="field check wide">
            <input
              type="checkbox"
              checked={isSequence}
              onChange={({ target }) => setSequence(target.checked)}
            />{' '}
            A sequence of frames
          </label>
          {isSequence && <SequenceFields />}
        </div>
        <ReadingFields />
        {problem && <Notice tone="problem">{problem}</Notice>}
        <button className="button primary" disabled={fetching}>
          {fetching ? 'Importing…' : 'Import'}
        </button>
      </form>
    </>
  );
}
