import { useEffect } from 'react';
import { useQuery, type CombinedError } from 'urql';
import { graphql, type ResultOf } from '../api/graphql.ts';

const CHANGED = 'stipple-viewer';

const VIEWER = graphql(`
  query Viewer {
    viewer {
      id
      name
      email
      isAdministrator
    }
  }
`);

export type Viewer = ResultOf<typeof VIEWER>['viewer'];

export function useViewer(): { viewer?: Viewer; error?: CombinedError } {
  const [{ data, error }, refresh] = useQuery({ query: VIEWER });
  useEffect(() => {
    const listener = (): void => refresh();
    addEventListener(CHANGED, listener);
    return () => removeEventListener(CHANGED, listener);
  }, [refresh]);
  return { viewer: data?.viewer, error };
}

/** Has everything that shows the signed-in user ask again. */
export function viewerChanged(): void {
  dispatchEvent(new Event(CHANGED));
}
