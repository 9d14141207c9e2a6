import { GraphiQL, type GraphiQLProps } from 'graphiql';
import 'graphiql/style.css';
import { getOperationAST, OperationTypeNode, separateOperations } from 'graphql';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { useClient, type Client } from 'urql';
import { describeError } from '../api/client.ts';
import { authHeaders } from '../api/session.ts';
import './explorer.css';

const WELCOME = `# Ctrl-Enter runs the query.
# Ctrl-Space suggests fields.
query LatestRuns {
  runs(first: 5) {
    edges {
      node { id name analysis status }
    }
  }
}
`;

/** A query in the address is shown, but not run: it may be a mutation from anyone. */
export default function Explorer(): ReactNode {
  const client = useClient();
  const fetcher = useMemo(() => fetcherOf(client), [client]);
  const [given] = useState(() => new URLSearchParams(location.search));
  useEffect(labelEditors, []);
  const query = given.get('query') ?? undefined;
  return (
    <GraphiQL
      fetcher={fetcher}
      query={query}
      variables={query && (given.get('variables') ?? '')}
      defaultQuery={WELCOME}
      // What was typed may be private, and a lab's computers are shared.
      storage={sessionStorage}
      isHeadersEditorEnabled={false}
      showPersistHeadersSettings={false}
      forcedTheme="light"
    >
      <GraphiQL.Logo> </GraphiQL.Logo>
    </GraphiQL>
  );
}

/** CodeMirror loads later, and its fields have no name for a screen reader. */
function labelEditors(): () => void {
  const observer = new MutationObserver(() => {
    for (const field of document.querySelectorAll('.CodeMirror textarea:not([aria-label])'))
      field.ariaLabel = field.closest('section')?.ariaLabel ?? 'Editor';
  });
  observer.observe(document.body, { childList: true, subtree: true });
  return () => observer.disconnect();
}

function fetcherOf(client: Client): GraphiQLProps['fetcher'] {
  return (request, { documentAST } = {}) => {
    const operation = documentAST && getOperationAST(documentAST, request.operationName);
    if (!documentAST || operation?.operation !== OperationTypeNode.SUBSCRIPTION) return post(request);
    const alone = separateOperations(documentAST)[operation.name?.value ?? ''];
    return {
      subscribe(given: unknown) {
        // Of the forms that its type allows, GraphiQL uses this one.
        const observer = given as { next: (value: object) => void; complete: () => void };
        return client
          .subscription(alone, request.variables as object)
          .subscribe(({ data, error, hasNext }) => {
            observer.next(
              error ? { errors: [{ message: describeError(error) }] } : { data: data as unknown },
            );
            if (!hasNext) observer.complete();
          });
      },
    };
  };
}

async function post(request: object): Promise<object> {
  const headers = { 'content-type': 'application/json', ...authHeaders() };
  const response = await fetch('/graphql', { method: 'POST', headers, body: JSON.stringify(request) });
  return (await response.json()) as object;
}
