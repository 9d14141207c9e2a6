import { useEffect, useState } from 'react';
import { useClient, type CombinedError } from 'urql';
import { AWAITED } from '../../figures/words.ts';
import { graphql, type ResultOf } from '../api/graphql.ts';

const RETRY_MS = 2000;
const LASTING: readonly unknown[] = ['NOT_FOUND', 'FORBIDDEN'];

const RUN_PROGRESS = graphql(`
  subscription RunProgress($id: ID!) {
    runProgress(id: $id) {
      id
      name
      analysis
      status
      queuePlace
      waitingFor
      createdAt
      finishedAt
      summarizedAt
      release
      backend
      adapters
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
        limitedTo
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

/** What does not change as a run advances. */
export const RUN_ORIGIN = graphql(`
  query RunOrigin($id: ID!) {
    run(id: $id) {
      rerunOfId
      rerunWarning
      createdBy {
        name
      }
      project {
        id
        name
        role
      }
    }
  }
`);

export type RunOrigin = ResultOf<typeof RUN_ORIGIN>['run'];

export function describeWait({ queuePlace, waitingFor }: LiveRun): string {
  if (waitingFor)
    return `Waiting for ${AWAITED[waitingFor]}. The run goes on by itself when one joins, and holds up no other meanwhile.`;
  return queuePlace === null
    ? 'Waiting for a worker.'
    : `Number ${queuePlace} in its project's queue. The project is running as many chains as it may, and this run starts by itself when its turn comes.`;
}

/** Whether its one chain steps through frames, and so has no draws to speak of. */
export function hasFrames({ analysis }: LiveRun): boolean {
  return analysis === 'track';
}

export function hasDraws(run: LiveRun): boolean {
  return run.progress.chains.length > 0 && !hasFrames(run);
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

  const retry = LASTING.includes(state.error?.graphQLErrors.at(0)?.extensions.code) ? undefined : state.error;
  useEffect(() => {
    const timer = retry && setTimeout(() => setWatch((count) => count + 1), RETRY_MS);
    return () => clearTimeout(timer);
  }, [retry]);
  return { ...state, watchAgain: () => setWatch((count) => count + 1) };
}
