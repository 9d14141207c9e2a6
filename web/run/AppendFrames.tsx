import { useState, type ReactNode } from 'react';
import { useClient, useMutation } from 'urql';
import { describeError } from '../api/client.ts';
import { readFiles, readingOf, textOf } from '../api/files.ts';
import { graphql } from '../api/graphql.ts';
import { ReadingFields, SequenceFields } from '../components/FileFields.tsx';
import { Notice } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';

const APPEND_FRAMES = graphql(`
  mutation AppendFrames(
    $id: ID!
    $files: [FileInput!]!
    $truth: String
    $frameColumn: String
    $columns: [String!]
    $decimal: String
    $encoding: String
  ) {
    appendFrames(
      id: $id
      files: $files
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

export function AppendFrames({ id, onDone }: { id: string; onDone: () => void }): ReactNode {
  const [{ fetching }, append] = useMutation(APPEND_FRAMES);
  const client = useClient();
  const [problem, setProblem] = useState<string>();

  async function submit(form: FormData): Promise<void> {
    const frameColumn = textOf(form, 'frameColumn');
    const { error } = await append({
      id,
      frameColumn,
      ...(await readFiles(client, form)),
      ...readingOf(form),
    });
    if (error) setProblem(describeError(error));
    else onDone();
  }
  return (
    <Section
      title="Append frames"
      note="The run carries on through them, and ends with the result of a run over all the frames."
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          submit(new FormData(event.currentTarget)).catch((error: Error) => setProblem(error.message));
        }}
      >
        <div className="fields">
          <label className="field">
            Detections
            <input type="file" name="files" multiple required />
            <small>Tables with columns frame, x and y, of frames after the run&apos;s last.</small>
          </label>
          <SequenceFields />
        </div>
        <ReadingFields />
        {problem && <Notice tone="problem">{problem}</Notice>}
        <button className="button primary" disabled={fetching}>
          {fetching ? 'Appending…' : 'Append'}
        </button>
      </form>
    </Section>
  );
}
