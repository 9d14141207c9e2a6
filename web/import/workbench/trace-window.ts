import type { Client, CombinedError } from 'urql';
import { graphql } from '../../api/graphql.ts';
import type { Region } from '../edits/entry.ts';

const TRACE = graphql(`
  query TraceWindow($window: String!) {
    outline(window: $window) {
      x
      y
    }
  }
`);

/** The server checks every window as it is made, so that one that crosses itself is not found out only on saving. */
export async function traceWindow(
  client: Client,
  text: string,
): Promise<{ region?: Region; error?: CombinedError }> {
  const { data, error } = await client.query(TRACE, { window: text });
  return { region: data && { text, rings: data.outline }, error };
}
