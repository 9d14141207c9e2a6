import { useEffect, useState } from 'react';
import { useClient } from 'urql';
import { REFRESH_MS } from '../api/polling.ts';
import { loadRun, type LoadedRun, type MissingRun } from './load.ts';

type Found = LoadedRun | MissingRun;

export function isLoaded(run: Found): run is LoadedRun {
  return !('problem' in run);
}

/** It follows any that are still running. */
export function useOverlaidRuns(ids: readonly string[]): readonly Found[] | undefined {
  const client = useClient();
  const [runs, setRuns] = useState<readonly Found[]>();
  const list = ids.join();
  useEffect(() => {
    let timer: number | undefined;
    let isWanted = true;
    async function load(known: readonly Found[]): Promise<void> {
      const loaded = known.filter(isLoaded);
      const found = await Promise.all(
        list.split(',').map((id) =>
          loadRun(
            client,
            id,
            loaded.find((run) => run.id === id),
          ),
        ),
      );
      if (!isWanted) return;
      if (found.some((run, k) => run !== known[k])) setRuns(found);
      // A run that was read before, and now is not, may be back in a moment.
      const isWatched = (run: Found): boolean =>
        isLoaded(run) ? run.status === 'QUEUED' || run.status === 'RUNNING' : known.length > 0;
      if (found.some(isWatched)) timer = window.setTimeout(() => void load(found), REFRESH_MS);
    }
    if (list) void load([]);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [client, list]);
  return runs;
}
