import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '../api/graphql.ts';
import { signOut } from '../api/session.ts';

const VIEWER = graphql(`
  query Viewer {
    viewer {
      name
    }
  }
`);

export function AccountMenu(): ReactNode {
  const [{ data }] = useQuery({ query: VIEWER });
  return (
    <footer>
      {data?.viewer.name}
      <button className="link" onClick={() => signOut({ because: 'asked' })}>
        Sign out
      </button>
    </footer>
  );
}
