import { useMemo, useState, type ReactNode } from 'react';
import { sourceFigure, type ListedImage } from '../../figures/index.ts';
import { graphql } from '../api/graphql.ts';
import { usePreviews } from '../api/previews.ts';
import { Source } from '../export/source.ts';
import { Figures } from './Figures.tsx';
import { Pending } from './Notice.tsx';
import { Pager } from './Pager.tsx';
import { Section } from './Section.tsx';

const PAGE = 6;

const IMAGE = graphql(`
  query Image($id: ID!, $name: String!) {
    dataset(id: $id) {
      images(name: $name) {
        name
        width
        height
        preview
        outline {
          x
          y
        }
      }
    }
  }
`);

export function DatasetImages({ id, images }: { id: string; images: readonly ListedImage[] }): ReactNode {
  const [first, setFirst] = useState(0);
  const shown = useMemo(() => images.slice(first, first + PAGE), [images, first]);
  const { previews, error } = usePreviews(
    id,
    shown.map(({ name }) => name),
  );
  const figures = useMemo(() => shown.map((image) => sourceFigure(image, previews)), [shown, previews]);
  return (
    <Section title="Images">
      {error && <Pending error={error} />}
      <Source
        value={(figure) => ({ query: IMAGE, variables: { id, name: shown[figures.indexOf(figure)].name } })}
      >
        <Figures figures={figures} size={images.length > 2 ? 'medium' : 'large'} />
      </Source>
      <Pager
        back={first > 0 ? () => setFirst(first - PAGE) : undefined}
        forward={first + PAGE < images.length ? () => setFirst(first + PAGE) : undefined}
      />
    </Section>
  );
}
