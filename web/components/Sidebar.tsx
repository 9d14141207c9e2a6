import { useEffect, useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link, useLocation } from 'wouter';
import { contentsOf } from '../../figures/words.ts';
import { AccountMenu } from '../account/AccountMenu.tsx';
import { graphql } from '../api/graphql.ts';
import logo from '../logo.svg';
import { StatusBadge } from './Badge.tsx';

const PAGE = 25;
const MAX_LISTED = 500;
/** Runs also start from scripts, which no subscription to one run would reveal. */
const REFRESH_MS = 2500;

const OVERVIEW = graphql(`
  query Overview($first: Int!) {
    runs(first: $first) {
      edges {
        node {
          id
          name
          analysis
          status
          progress {
            fraction
          }
        }
      }
      pageInfo {
        hasNextPage
      }
    }
    datasets(first: $first) {
      edges {
        node {
          id
          name
          imageCount
          patternCount
          pointCount
        }
      }
      pageInfo {
        hasNextPage
      }
    }
  }
`);

export function Sidebar(): ReactNode {
  const [first, setFirst] = useState(PAGE);
  const [path] = useLocation();
  const [{ data, error }, refresh] = useQuery({ query: OVERVIEW, variables: { first } });
  useEffect(() => {
    refresh();
    const timer = setInterval(() => document.hidden || refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [refresh, path]);

  const item = (href: string): { href: string; className: string; 'aria-current'?: 'page' } => ({
    href,
    className: 'item',
    'aria-current': path === href ? 'page' : undefined,
  });
  const more = (page?: { hasNextPage: boolean }): ReactNode =>
    page?.hasNextPage &&
    first < MAX_LISTED && (
      <button className="link" onClick={() => setFirst(first + PAGE)}>
        Show older
      </button>
    );

  return (
    <nav className="sidebar" aria-label="Runs and datasets">
      <Link href="/" className="brand">
        <img src={logo} alt="" /> Stipple
      </Link>
      <div className="actions">
        <Link href="/import" className="button primary">
          Import data
        </Link>
        <Link href="/simulate" className="button">
          Simulate
        </Link>
      </div>
      {error && (
        <p className="offline" role="status">
          The server cannot be reached. Trying again…
        </p>
      )}

      <h2>Runs</h2>
      {data?.runs.edges.length === 0 && <p className="muted">None yet.</p>}
      {data?.runs.edges.map(({ node: run }) => (
        <Link key={run.id} {...item(`/runs/${run.id}`)}>
          <strong>{run.name}</strong>
          <span className="detail">
            {run.analysis} <StatusBadge status={run.status} />
          </span>
          {run.status === 'RUNNING' && <progress value={run.progress.fraction} />}
        </Link>
      ))}
      {more(data?.runs.pageInfo)}

      <h2>Datasets</h2>
      {data?.datasets.edges.length === 0 && <p className="muted">None yet.</p>}
      {data?.datasets.edges.map(({ node: dataset }) => (
        <Link key={dataset.id} {...item(`/datasets/${dataset.id}`)}>
          <strong>{dataset.name}</strong>
          <span className="detail">{contentsOf(dataset)}</span>
        </Link>
      ))}
      {more(data?.datasets.pageInfo)}

      <AccountMenu />
    </nav>
  );
}
