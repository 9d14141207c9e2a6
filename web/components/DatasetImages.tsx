import { useMemo, useState, type ReactNode } from 'react';
import { sourceFigure, type ListedImage } from '../../figures/index.ts';
import { usePreviews } from '../api/previews.ts';
import { Figures } from './Figures.tsx';
import { Pending } from './Notice.tsx';
import { Pager } from './Pager.tsx';
import { Section } from './Section.tsx';

const PAGE = 6;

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
      <Figures figures={figures} size={images.length > 2 ? 'medium' : 'large'} />
      <Pager
        back={first > 0 ? () => setFirst(first - PAGE) : undefined}
        forward={first + PAGE < images.length ? () => setFirst(first + PAGE) : undefined}
      />
    </Section>
  );
}
