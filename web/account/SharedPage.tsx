import { useMemo, useState, type ReactNode } from 'react';
import { Provider, useQuery } from 'urql';
import { createApiClient } from '../api/client.ts';
import { graphql } from '../api/graphql.ts';
import { Badge } from '../components/Badge.tsx';
import { PendingPage } from '../components/DeadEnd.tsx';
import { Notice } from '../components/Notice.tsx';
import logo from '../logo.svg';
import { RunPage } from '../pages/RunPage.tsx';
import { ErrorBoundary } from '../shell/ErrorBoundary.tsx';
import { Porch } from './Porch.tsx';

const SHARED_RUN = graphql(`
  query SharedRun {
    sharedRun {
      id
    }
  }
`);

export function SharedPage({ secret }: { secret: string }): ReactNode {
  const [isRefused, setRefused] = useState(false);
  const client = useMemo(() => createApiClient(secret, () => setRefused(true)), [secret]);
  if (isRefused) return <DeadLink />;
  return (
    <Provider value={client}>
      <SharedRun />
    </Provider>
  );
}

function SharedRun(): ReactNode {
  const [{ data, error }] = useQuery({ query: SHARED_RUN });
  if (data?.sharedRun === null) return <DeadLink />;
  return (
    <>
      <header className="shared-bar">
        <span className="brand">
          <img src={logo} alt="" /> Stipple
        </span>
        <Badge tone="plain">Shared with you, read-only</Badge>
      </header>
      <main>
        <ErrorBoundary path="/shared">
          {data ? <RunPage id={data.sharedRun.id} readOnly /> : <PendingPage noun="run" error={error} />}
        </ErrorBoundary>
      </main>
    </>
  );
}

function DeadLink(): ReactNode {
  return (
    <Porch title="This link does not work">
      <Notice tone="problem">
        It was revoked, or only part of it was copied. Ask whoever sent it for another.
      </Notice>
    </Porch>
  );
}
