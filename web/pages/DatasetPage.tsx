import { useMemo, useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { colourAt, patternFigure } from '../../figures/index.ts';
import { counted, distinct } from '../../figures/words.ts';
import { graphql } from '../api/graphql.ts';
import { Badge } from '../components/Badge.tsx';
import { Figures } from '../components/Figures.tsx';
import { Pending, Warnings } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import type { Analysis } from '../start/declarations.ts';
import { StartAnalysis } from '../start/StartAnalysis.tsx';

const DATASET = graphql(`
  query Dataset($id: ID!, $after: String) {
    dataset(id: $id) {
      projectId
      name
      description
      simulated
      patternCount
      pointCount
      warnings
      groups {
        name
        patternCount
      }
      patterns(first: 36, after: $after) {
        edges {
          cursor
          node {
            name
            group
            frame
            x
            y
            outline {
              x
              y
            }
          }
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export function DatasetPage({ id }: { id: string }): ReactNode {
  const [cursors, setCursors] = useState<string[]>([]);
  const [{ data, error }] = useQuery({ query: DATASET, variables: { id, after: cursors.at(-1) } });
  const dataset = data?.dataset;
  const isSequence = dataset?.patterns.edges.some(({ node }) => node.frame !== null) ?? false;
  const figures = useMemo(() => {
    const named = dataset?.groups ?? [];
    // A sequence's detections are in no group, and need a colour apart from its true positions.
    const rest = named.reduce((left, { patternCount }) => left - patternCount, dataset?.patternCount ?? 0);
    const groups = named.length > 0 && rest > 0 ? [{ name: null, patternCount: rest }, ...named] : named;
    const legend = groups.map(({ name, patternCount }, index) => ({
      label: `${name ?? 'detections'} (${patternCount})`,
      colour: colourAt(index),
      mark: 'line' as const,
    }));
    return (dataset?.patterns.edges ?? []).map(({ cursor, node }) => {
      const colour = colourAt(groups.findIndex(({ name }) => name === node.group));
      return { ...patternFigure(node.name, node, node.outline, colour), name: cursor, legend };
    });
  }, [dataset]);
  if (!dataset) return <Pending error={error} />;

  const { hasNextPage, endCursor } = dataset.patterns.pageInfo;
  return (
    <>
      <header className="page-head">
        <h1>{dataset.name}</h1>
        <p className="facts">
          {dataset.simulated && <Badge tone="caution">simulated data</Badge>}
          {counted(dataset.patternCount, 'pattern')}, {counted(dataset.pointCount, 'point')}
        </p>
        <p className="muted">{dataset.description}</p>
      </header>
      <Warnings warnings={dataset.warnings} />
      <Section title="Patterns">
        <Figures figures={figures} size={figures.length > 3 ? 'small' : 'medium'} />
        {(hasNextPage || cursors.length > 0) && (
          <div className="actions">
            <button
              className="button"
              disabled={cursors.length === 0}
              onClick={() => setCursors(cursors.slice(0, -1))}
            >
              Previous
            </button>
            <button
              className="button"
              disabled={!hasNextPage}
              onClick={() => setCursors([...cursors, endCursor ?? ''])}
            >
              Next
            </button>
          </div>
        )}
      </Section>
      <StartAnalysis
        dataset={{ id, projectId: dataset.projectId }}
        inputs={
          isSequence
            ? ['FRAMES', 'PATTERNS']
            : inputsFor(
                dataset.groups.map(({ name }) => name),
                dataset.patternCount,
              )
        }
      />
    </>
  );
}

/** What a dataset can serve as, the likeliest first. */
function inputsFor(groups: readonly string[], patternCount: number): Analysis['input'][] {
  const sides = distinct(groups.map((name) => name.toLowerCase())).sort();
  if (sides.join() === 'observed,true') return ['PLOTS', 'PATTERNS', 'STUDY'];
  return [
    ...(groups.length > 1 ? (['STUDY'] as const) : []),
    'PATTERNS',
    ...(patternCount === 2 ? (['PLOTS'] as const) : []),
  ];
}
