import { useState, type ReactNode } from 'react';
import { useMutation, useQuery } from 'urql';
import { useLocation } from 'wouter';
import { describeError, download } from '../api/client.ts';
import { graphql } from '../api/graphql.ts';
import { Notice } from '../components/Notice.tsx';
import type { LiveRun } from './live-run.ts';

const PICTURE_NAMES = graphql(`
  query PictureNames($id: ID!) {
    run(id: $id) {
      pictures {
        name
      }
    }
  }
`);

const IMPORT_DETECTIONS = graphql(`
  mutation ImportDetections($runId: ID!, $name: String) {
    importDetections(runId: $runId, name: $name) {
      id
    }
  }
`);

/** Leaves room in a dataset's name for the words before it. */
const MAX_QUOTED = 180;

/** What can be taken from a completed run of images: its pictures, and the points of `detect`. */
export function ImageActions({ run: { id, name, analysis } }: { run: LiveRun }): ReactNode {
  const [, navigate] = useLocation();
  const [{ data }] = useQuery({ query: PICTURE_NAMES, variables: { id } });
  const [{ fetching }, importDetections] = useMutation(IMPORT_DETECTIONS);
  const [problem, setProblem] = useState<string>();

  async function savePoints(): Promise<void> {
    const { data, error } = await importDetections({
      runId: id,
      name: `Points of ${name.slice(0, MAX_QUOTED)}`,
    });
    if (data) navigate(`/datasets/${data.importDetections.id}`);
    else if (error) setProblem(describeError(error));
  }
  const save = (file: string): void =>
    void download(`/runs/${id}/pictures/${encodeURIComponent(file)}`, file).catch((error: Error) =>
      setProblem(error.message),
    );

  return (
    <>
      {data?.run.pictures.map((picture) => (
        <button key={picture.name} className="button" onClick={() => save(`${picture.name}.png`)}>
          Download {picture.name}.png
        </button>
      ))}
      {analysis === 'detect' && (
        <button className="button primary" disabled={fetching} onClick={() => void savePoints()}>
          Save the points as a dataset
        </button>
      )}
      {problem && <Notice tone="problem">{problem}</Notice>}
    </>
  );
}
