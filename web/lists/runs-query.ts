import type { VariablesOf } from 'gql.tada';
import { useQuery, type CombinedError } from 'urql';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { usePolling } from '../api/polling.ts';

const RUNS = graphql(`
  query Runs(
    $first: Int!
    $after: String
    $search: String
    $projectId: ID
    $datasetId: ID
    $statuses: [RunStatus!]
    $analyses: [String!]
    $createdById: ID
  ) {
    runs(
      first: $first
      after: $after
      search: $search
      projectId: $projectId
      datasetId: $datasetId
      statuses: $statuses
      analyses: $analyses
      createdById: $createdById
    ) {
      edges {
        node {
          id
          name
          analysis
          status
          queuePlace
          waitingFor
          createdAt
          finishedAt
          createdBy {
            name
          }
          project {
            id
            name
          }
          dataset {
            id
            name
          }
          progress {
            fraction
            secondsLeft
          }
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

export type RunFilter = VariablesOf<typeof RUNS>;
export type ListedRun = ResultOf<typeof RUNS>['runs']['edges'][number]['node'];

export interface RunList {
  readonly runs?: readonly ListedRun[];
  /** The cursor of the next page, if there is one. */
  readonly next?: string | null;
  readonly error?: CombinedError;
  readonly refresh: () => void;
}

/** The newest first, and kept up to date. */
export function useRuns(variables: RunFilter, pause = false): RunList {
  const [{ data, error }, refresh] = useQuery({ query: RUNS, variables, pause });
  usePolling(refresh, pause);
  const next = data?.runs.pageInfo.hasNextPage ? data.runs.pageInfo.endCursor : undefined;
  return { runs: data?.runs.edges.map(({ node }) => node), next, error, refresh };
}
