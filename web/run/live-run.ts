import { useEffect, useState } from 'react';
import { useClient, type CombinedError } from 'urql';
import { graphql, type ResultOf } from '../api/graphql.ts';

const RETRY_MS = 2000;

const RUN_PROGRESS = graphql(`
  subscription RunProgress($id: ID!) {
    runProgress(id: $id) {
      id
      name
      analysis
      status
      createdAt
      summarizedAt
      release
      backend
      datasetSha256
      failure {
        message
      }
      dataset {
        id
        name
        description
        simulated
        imageCount
      }
      progress {
        fraction
        secondsLeft
        summarizing
        warmup
        expectedIterations
        drawsPerChain
        chains {
          number
          iteration
        }
      }
    }
  }
`);

export type LiveRun = ResultOf<typeof RUN_PROGRESS>['runProgress'];

/** Whether its one chain steps through frames, and so has no draws to speak of. */
export function hasFrames({ analysis }: LiveRun): boolean {
  return analysis === 'track';
}

/** The subscription ends with the run, so call `watchAgain` after bringing a run back to life. */
export function useLiveRun(id: string): { run?: LiveRun; error?: CombinedError; watchAgain: () => void } {
  const client = useClient();
  const [state, setState] = useState<{ run?: LiveRun; error?: CombinedError }>({});
  const [watch, setWatch] = useState(0);
  useEffect(() => {
    const subscription = client
      .subscription(RUN_PROGRESS, { id })
      .subscribe(({ data, error }) => setState((last) => ({ run: data?.runProgress ?? last.run, error })));
    return () => subscription.unsubscribe();
  }, [client, id, watch]);

  const retry = state.error?.graphQLErrors.at(0)?.extensions.code === 'NOT_FOUND' ? undefined : state.error;
  useEffect(() => {
    const timer = retry && setTimeout(() => setWatch((count) => count + 1), RETRY_MS);
    return () => clearTimeout(timer);
  }, [retry]);
  return { ...state, watchAgain: () => setWatch((count) => count + 1) };
}
