import { useMemo, useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { colourAt, patternFigure } from '../../figures/index.ts';
import { contentsOf, distinct } from '../../figures/words.ts';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { Badge } from '../components/Badge.tsx';
import { DatasetImages } from '../components/DatasetImages.tsx';
import { Figures } from '../components/Figures.tsx';
import { Pending, Warnings } from '../components/Notice.tsx';
import { Pager } from '../components/Pager.tsx';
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
      yDown
      imageCount
      patternCount
      pointCount
      warnings
      images {
        name
        group
        width
        height
        outline {
          x
          y
        }
      }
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
      return {
        ...patternFigure(node.name, node, node.outline, colour, dataset?.yDown),
        name: cursor,
        legend,
      };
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
          {contentsOf(dataset)}
        </p>
        <p className="muted">{dataset.description}</p>
      </header>
      <Warnings warnings={dataset.warnings} />
      {dataset.imageCount > 0 ? (
        <DatasetImages id={id} images={dataset.images} />
      ) : (
        <Section title="Patterns">
          <Figures figures={figures} size={figures.length > 3 ? 'small' : 'medium'} />
          <Pager
            back={cursors.length > 0 ? () => setCursors(cursors.slice(0, -1)) : undefined}
            forward={hasNextPage ? () => setCursors([...cursors, endCursor ?? '']) : undefined}
          />
        </Section>
      )}
      <StartAnalysis
        dataset={{ id, projectId: dataset.projectId, images: dataset.images }}
        inputs={isSequence ? ['FRAMES', 'PATTERNS'] : inputsFor(dataset)}
      />
    </>
  );
}

/** What a dataset can serve as, the likeliest first. */
function inputsFor({
  groups,
  imageCount,
  patternCount,
}: ResultOf<typeof DATASET>['dataset']): Analysis['input'][] {
  if (imageCount > 0) return ['IMAGES', 'IMAGE_OR_PATTERN'];
  const sides = distinct(groups.map(({ name }) => name.toLowerCase())).sort();
  if (sides.join() === 'observed,true') return ['PLOTS', 'PATTERNS', 'STUDY', 'IMAGE_OR_PATTERN'];
  return [
    ...(groups.length > 1 ? (['STUDY'] as const) : []),
    'PATTERNS',
    ...(patternCount === 2 ? (['PLOTS'] as const) : []),
    'IMAGE_OR_PATTERN',
  ];
}
