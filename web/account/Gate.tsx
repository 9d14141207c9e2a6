import { useMemo, type ReactNode } from 'react';
import { Provider } from 'urql';
import { useLocation } from 'wouter';
import { useLocationProperty } from 'wouter/use-browser-location';
import { createApiClient } from '../api/client.ts';
import { secretInLink, sessionRefused, useSession } from '../api/session.ts';
import { SignInPage } from '../pages/SignInPage.tsx';
import './account.css';
import { JoinPage, ResetPage } from './LinkPages.tsx';
import { SharedPage } from './SharedPage.tsx';

/** These need no account, and ignore any that the browser has. */
const LINK_PAGES: Partial<Record<string, (props: { secret: string }) => ReactNode>> = {
  '/join': JoinPage,
  '/reset': ResetPage,
  '/shared': SharedPage,
};

/** Shows its children, with a client for the API, to someone who is signed in. */
export function Gate({ children }: { children: ReactNode }): ReactNode {
  const [[path], secret, session] = [useLocation(), useLocationProperty(secretInLink), useSession()];
  const client = useMemo(
    () =>
      session.state === 'in' ? createApiClient(session.token, () => sessionRefused(session)) : undefined,
    [session],
  );
  const LinkPage = LINK_PAGES[path];
  if (LinkPage) return <LinkPage key={secret} secret={secret} />;
  if (session.state === 'out') return <SignInPage problem={session.problem} />;
  return client && <Provider value={client}>{children}</Provider>;
}
