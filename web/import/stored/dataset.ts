import { useEffect, useState } from 'react';
import { useClient, useQuery, type CombinedError } from 'urql';
import { graphql, type ResultOf } from '../../api/graphql.ts';
import { useVisit, type Project } from '../../api/projects.ts';
import { BACKDROP, SKETCH, toEntry, type Backdrop, type Entry } from '../edits/entry.ts';

const DATASET = graphql(`
  query Dataset($id: ID!) {
    dataset(id: $id) {
      id
      projectId
      name
      description
      simulated
      version
      createdAt
      yDown
      imageCount
      patternCount
      pointCount
      warnings
      images {
        name
        group
        width
        height
        outline {
          x
          y
        }
      }
      groups {
        name
        patternCount
      }
    }
    datasetVersions(datasetId: $id) {
      id
      name
      version
      previousId
      createdAt
      imageCount
      patternCount
      pointCount
    }
    sketches(datasetId: $id, maxPoints: 0) {
      frame
    }
  }
`);

const PROJECT = graphql(`
  query DatasetProject($id: ID!) {
    project(id: $id) {
      id
      name
      role
    }
  }
`);

const ENTRIES = graphql(
  `
    query Entries($id: ID!, $from: Int!, $first: Int!) {
      sketches(datasetId: $id, from: $from, first: $first) {
        ...SketchParts
      }
    }
  `,
  [SKETCH],
);

const BACKDROP_AT = graphql(
  `
    query BackdropAt($id: ID!, $position: Int!) {
      sketches(datasetId: $id, from: $position, maxPoints: 0) {
        position
        backdrop {
          ...BackdropParts
        }
      }
    }
  `,
  [BACKDROP],
);

const PAGE = 100;

export type Dataset = ResultOf<typeof DATASET>['dataset'];
export type Version = ResultOf<typeof DATASET>['datasetVersions'][number];

export interface Stored {
  readonly dataset: Dataset;
  readonly versions: readonly Version[];
  readonly project: Project;
  readonly isSequence: boolean;
}

export function useStored(id: string): { stored?: Stored; error?: CombinedError } {
  const [{ data, error }] = useQuery({ query: DATASET, variables: { id } });
  const projectId = data?.dataset.projectId;
  const [owner] = useQuery({ query: PROJECT, variables: { id: projectId ?? '' }, pause: !projectId });
  useVisit(projectId);
  if (!data || !owner.data) return { error: error ?? owner.error };
  const { dataset, datasetVersions: versions, sketches } = data;
  const isSequence = sketches.some(({ frame }) => frame !== null);
  return { stored: { dataset, versions, project: owner.data.project, isSequence } };
}

/** `count` entries with all their points, once all have come. */
export function useEntries(
  id: string,
  count: number,
  from = 0,
): { entries?: Entry[]; error?: CombinedError } {
  const client = useClient();
  const [state, setState] = useState<ReturnType<typeof useEntries>>({});
  useEffect(() => {
    let isWanted = true;
    async function load(): Promise<typeof state> {
      const entries: Entry[] = [];
      for (let done = 0; done < count && isWanted; done += PAGE) {
        const { data, error } = await client.query(ENTRIES, {
          id,
          from: from + done,
          first: Math.min(PAGE, count - done),
        });
        if (!data) return { error };
        entries.push(...data.sketches.map((sketch) => toEntry(sketch)));
      }
      return { entries };
    }
    void load().then((loaded) => isWanted && setState(loaded));
    return () => void (isWanted = false);
  }, [client, id, count, from]);
  return state;
}

/** Nothing until it has come, so that points never lie over another pattern's image. */
export function useBackdrop(id: string, position: number): Backdrop | null | undefined {
  const [{ data }] = useQuery({ query: BACKDROP_AT, variables: { id, position } });
  return data?.sketches.find((sketch) => sketch.position === position)?.backdrop;
}
