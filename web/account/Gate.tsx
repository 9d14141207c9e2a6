import { useMemo, type ReactNode } from 'react';
import { Provider } from 'urql';
import { createApiClient } from '../api/client.ts';
import { useToken } from '../api/session.ts';
import { SignInPage } from '../pages/SignInPage.tsx';

/** Shows its children, with a client for the API, to someone who is signed in. */
export function Gate({ children }: { children: ReactNode }): ReactNode {
  const token = useToken();
  const client = useMemo(() => (token ? createApiClient(token) : undefined), [token]);
  return client ? <Provider value={client}>{children}</Provider> : <SignInPage />;
}
