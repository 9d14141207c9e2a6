import { useMemo } from 'react';
import { useQuery, type CombinedError } from 'urql';
import type { Preview } from '../../figures/page.ts';

/** The previews of some of a dataset's images, in one request. A study's would be too many to fetch at once. */
export function usePreviews(
  datasetId: string | undefined,
  names: readonly string[],
): { previews: Preview[]; error?: CombinedError } {
  const fields = names.map(
    (name, k) => `i${k}: images(name: ${JSON.stringify(name)}) { name width height url: preview }`,
  );
  const [{ data, error }] = useQuery<{ dataset: Record<string, Preview[]> }>({
    query: `query Previews($id: ID!) { dataset(id: $id) { ${fields.join(' ') || '__typename'} } }`,
    variables: { id: datasetId },
    pause: datasetId === undefined || names.length === 0,
  });
  return { previews: useMemo(() => Object.values(data?.dataset ?? {}).flat(), [data]), error };
}
