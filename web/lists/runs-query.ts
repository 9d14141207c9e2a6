import { useQuery, type CombinedError } from 'urql';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { usePolling } from '../api/polling.ts';

const RUNS = graphql(`
  query Runs($projectId: ID, $first: Int!) {
    runs(projectId: $projectId, first: $first) {
      edges {
        node {
          id
          name
          analysis
          status
          progress {
            fraction
          }
        }
      }
    }
  }
`);

export type ListedRun = ResultOf<typeof RUNS>['runs']['edges'][number]['node'];

export function useRuns(variables: { projectId?: string; first: number }): {
  runs?: ListedRun[];
  error?: CombinedError;
  refresh: () => void;
} {
  const [{ data, error }, refresh] = useQuery({ query: RUNS, variables });
  usePolling(refresh);
  return { runs: data?.runs.edges.map(({ node }) => node), error, refresh };
}
