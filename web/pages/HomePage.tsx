import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link, Redirect } from 'wouter';
import { graphql } from '../api/graphql.ts';
import { Pending } from '../components/Notice.tsx';

const NEWEST_RUN = graphql(`
  query NewestRun {
    runs(first: 1) {
      edges {
        node {
          id
        }
      }
    }
  }
`);

export function HomePage(): ReactNode {
  const [{ data, error }] = useQuery({ query: NEWEST_RUN });
  if (!data) return <Pending error={error} />;
  const newest = data.runs.edges.at(0);
  if (newest) return <Redirect href={`/runs/${newest.node.id}`} replace />;
  return (
    <header className="page-head">
      <h1>Nothing has run yet</h1>
      <p className="muted">
        <Link href="/import">Import a study, point files or images</Link>, then start an analysis from the
        dataset&apos;s page.
      </p>
    </header>
  );
}
