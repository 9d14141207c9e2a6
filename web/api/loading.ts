import { useEffect, useState } from 'react';
import { CombinedError } from 'urql';
import { describeError } from './client.ts';

interface Loading<Value> {
  readonly value?: Value;
  readonly problem?: string;
}

export function describeFailure(error: unknown): string {
  return error instanceof CombinedError ? describeError(error) : (error as Error).message;
}

/** For what takes several queries, each built from the last. It loads again whenever `load` changes. */
export function useLoading<Value>(load: () => Promise<Value>): Loading<Value> {
  const [state, setState] = useState<Loading<Value>>({});
  useEffect(() => {
    let isWanted = true;
    load().then(
      (value) => isWanted && setState({ value }),
      (error: unknown) => isWanted && setState({ problem: describeFailure(error) }),
    );
    return () => void (isWanted = false);
  }, [load]);
  return state;
}
