import { memo, type ReactNode } from 'react';
import { Link } from 'wouter';
import { colourAt } from '../../figures/figure.ts';
import { differenceTable, overlayPage } from '../../figures/overlay/page.ts';
import { distinct, listed } from '../../figures/words.ts';
import { Badge, StatusBadge } from '../components/Badge.tsx';
import { Icon } from '../components/Icon.tsx';
import { Warnings } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { Table } from '../components/Table.tsx';
import { When } from '../components/When.tsx';
import { Source } from '../export/source.ts';
import { useTicks } from '../lists/ticks.ts';
import { figureQuery } from '../run/figure-query.ts';
import { PageView } from '../run/PageView.tsx';
import { OVERLAYABLE, type LoadedRun, type MissingRun } from './load.ts';
import { overlayNeeds } from './needs.ts';
import { isLoaded } from './overlaid-runs.ts';

type Keyed = LoadedRun & { readonly key: string; readonly colour: string };

export const Overlay = memo(function Overlay({
  found,
}: {
  found: readonly (LoadedRun | MissingRun)[];
}): ReactNode {
  const runs = found
    .filter(isLoaded)
    .map((run, k) => ({ ...run, key: String.fromCharCode(65 + k), colour: colourAt(k) }));
  const drawn = runs.flatMap(({ parts, type, ...run }) => (parts && type ? { ...run, ...parts, type } : []));
  const differences = differenceTable(runs);
  const queryOf = (figure: string): string =>
    figureQuery(
      drawn.flatMap(({ id, key, type }) => {
        const needs = overlayNeeds(type, figure);
        return needs ? { id, key, type, needs } : [];
      }),
    );
  return (
    <Source value={({ name }) => ({ query: queryOf(name) })}>
      <Section title="Runs">
        <Keys runs={runs} missing={found.filter((run): run is MissingRun => !isLoaded(run))} />
        <Warnings warnings={warningsOf(runs)} />
        {differences.rows.length > 0 && <Table {...differences} />}
        {differences.rows.length === 0 && runs.length > 1 && (
          <p className="muted">They agree on every option that they share.</p>
        )}
      </Section>
      <PageView page={overlayPage(drawn)} />
    </Source>
  );
});

function Keys({ runs, missing }: { runs: readonly Keyed[]; missing: readonly MissingRun[] }): ReactNode {
  const { toggle } = useTicks();
  const remove = (id: string, name: string): ReactNode => (
    <button
      className="icon-button"
      aria-label={`Remove ${name}`}
      title="Remove from the overlay"
      onClick={() => toggle(id)}
    >
      <Icon name="close" />
    </button>
  );
  return (
    <ul className="run-keys">
      {runs.map(({ id, key, colour, name, analysis, status, dataset, createdAt }) => (
        <li key={id}>
          <strong className="key" style={{ borderColor: colour }}>
            {key}
          </strong>
          <span>
            <Link href={`/runs/${id}`}>{name}</Link> <StatusBadge status={status} />{' '}
            {dataset?.simulated && <Badge tone="caution">simulated data</Badge>}
            <small>
              {analysis}
              {dataset && ` on ${dataset.name}`}, <When time={createdAt} />
            </small>
          </span>
          {remove(id, `run ${key}`)}
        </li>
      ))}
      {missing.map(({ id, problem }) => (
        <li key={id}>
          <span className="notice problem" role="alert">
            The run {id} cannot be shown. {problem}
          </span>
          {remove(id, `run ${id}`)}
        </li>
      ))}
    </ul>
  );
}

function warningsOf(runs: readonly Keyed[]): string[] {
  const own = runs.flatMap(({ key, analysis, status, parts, isUnconverged }) => {
    if (!OVERLAYABLE.includes(analysis))
      return `${key} is a run of ${analysis}, of which only the options are compared. The results of ${listed(OVERLAYABLE)} can be overlaid.`;
    if (!parts) return `${key} has no result${status === 'QUEUED' || status === 'RUNNING' ? ' yet' : ''}.`;
    if (status !== 'COMPLETED') return `${key} is not completed, so its result is provisional.`;
    return isUnconverged ? `The chains of ${key} have not converged.` : [];
  });
  const datasets = distinct(runs.filter(({ parts }) => parts).map(({ datasetSha256 }) => datasetSha256));
  return datasets.length > 1
    ? [
        ...own,
        'These runs are of different data. Lengths and densities compare only if the data share a unit.',
      ]
    : own;
}
