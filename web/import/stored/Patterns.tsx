import { useMemo, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { BRIGHT, dots } from '../../../figures/image/layers.ts';
import { overlaid } from '../../../figures/image/overlay.ts';
import { windowMarks } from '../../../figures/image/window.ts';
import { colourAt, patternFigure, type Figure } from '../../../figures/index.ts';
import { counted, formatCount } from '../../../figures/words.ts';
import { setParameters, useParameter } from '../../api/address.ts';
import { graphql } from '../../api/graphql.ts';
import { Figures } from '../../components/Figures.tsx';
import { Pending } from '../../components/Notice.tsx';
import { Pager } from '../../components/Pager.tsx';
import { Section } from '../../components/Section.tsx';
import { Source } from '../../export/source.ts';
import { BACKDROP, boxUnder, decodePoints, SKETCH, type Backdrop, type Sketch } from '../edits/entry.ts';
import { CloseUp } from './CloseUp.tsx';
import type { Stored } from './dataset.ts';

const PAGE = 36;

const THUMBNAILS = graphql(
  `
    query Thumbnails($id: ID!, $from: Int!, $first: Int!) {
      sketches(datasetId: $id, from: $from, first: $first, maxPoints: 5000) {
        ...SketchParts
        backdrop {
          ...BackdropParts
        }
      }
    }
  `,
  [SKETCH, BACKDROP],
);

const PATTERN = graphql(`
  query Pattern($id: ID!, $position: Int!) {
    sketches(datasetId: $id, from: $position, first: 1) {
      name
      group
      points
      outline {
        x
        y
      }
    }
  }
`);

export function Patterns({ dataset, isSequence }: Stored): ReactNode {
  const { id, patternCount, yDown } = dataset;
  const pageCount = Math.ceil(patternCount / PAGE);
  const page = Math.max(1, Math.min(pageCount, Math.floor(Number(useParameter('page'))) || 1));
  const close = Math.floor(Number(useParameter('pattern')));
  const variables = { id, from: (page - 1) * PAGE, first: PAGE };
  const [{ data, error }] = useQuery({ query: THUMBNAILS, variables });
  const figures = useMemo(() => {
    const named = dataset.groups;
    const rest = named.reduce((left, group) => left - group.patternCount, patternCount);
    const groups = named.length > 0 && rest > 0 ? [{ name: null, patternCount: rest }, ...named] : named;
    const legend = groups.map(({ name, patternCount: count }, index) => ({
      label: `${name ?? (isSequence ? 'detections' : 'no group')} (${count})`,
      colour: colourAt(index),
      mark: 'line' as const,
    }));
    return (data?.sketches ?? []).map((sketch) => {
      const colour = colourAt(
        Math.max(
          0,
          groups.findIndex(({ name }) => name === sketch.group),
        ),
      );
      return { ...thumbnail(sketch, colour, yDown), legend: sketch.backdrop ? [] : legend };
    });
  }, [data, dataset.groups, patternCount, isSequence, yDown]);

  const turn = (to: number): (() => void) | undefined =>
    to >= 1 && to <= pageCount ? () => setParameters({ page: String(to) }) : undefined;
  const zoom = (
    <button className="button small" onClick={() => setParameters({ pattern: String(variables.from + 1) })}>
      Look closer
    </button>
  );
  return (
    <Section
      title="Patterns"
      note={pageCount > 1 ? `Page ${page} of ${pageCount}` : undefined}
      actions={zoom}
    >
      {data ? (
        <Source
          value={({ name }) => ({
            query: PATTERN,
            variables: { id, position: Number(name.split('-')[1]) - 1 },
          })}
        >
          <Figures
            figures={figures}
            size={figures.length > 3 ? 'small' : figures.length > 1 ? 'medium' : 'large'}
          />
        </Source>
      ) : (
        <Pending error={error} />
      )}
      <Pager back={turn(page - 1)} forward={turn(page + 1)} />
      {close >= 1 && close <= patternCount && <CloseUp dataset={dataset} position={close - 1} />}
    </Section>
  );
}

function thumbnail(sketch: Sketch & { backdrop: Backdrop | null }, colour: string, yDown: boolean): Figure {
  const { name, group, position, outline, pointCount, backdrop } = sketch;
  const { x, y } = decodePoints(sketch.points);
  const points = { x: [...x], y: [...y] };
  const sampled = x.length < pointCount ? `, ${formatCount(x.length)} shown` : '';
  const label = backdrop && group ? `${name}, ${group}` : name;
  const title = `${label} (${counted(pointCount, 'point').replace(' ', '\u00a0')}${sampled})`;
  const figure = { ...patternFigure(`pattern-${position + 1}`, points, outline, colour, yDown), title };
  if (!backdrop) return figure;
  const ground = { box: boxUnder(backdrop), yDown, url: backdrop.preview };
  return {
    ...figure,
    ...overlaid(ground, [...windowMarks(ground, outline).layers, dots(points, BRIGHT.yellow, 3)]),
  };
}
