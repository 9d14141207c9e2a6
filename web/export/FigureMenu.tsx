import { useContext, useState, type ReactNode } from 'react';
import type { Figure } from '../../figures/figure.ts';
import { Dialog } from '../components/Dialog.tsx';
import { Icon } from '../components/Icon.tsx';
import { Menu } from '../components/Menu.tsx';
import { Notice } from '../components/Notice.tsx';
import { pngOf, svgOf } from './figure-files.ts';
import { QueryDialog } from './QueryDialog.tsx';
import { saveFile } from './save.ts';
import { Source } from './source.ts';

const FORMATS = { svg: svgOf, png: pngOf };

interface Props {
  readonly figure: Figure;
  readonly shownWidth: () => number;
  readonly onEnlarge: () => void;
}

export function FigureMenu({ figure, shownWidth, onEnlarge }: Props): ReactNode {
  const sourceOf = useContext(Source);
  const [showsQuery, setShowsQuery] = useState(false);
  const [problem, setProblem] = useState<string>();
  const save = (format: keyof typeof FORMATS): void =>
    void FORMATS[format](figure, shownWidth()).then(
      (file) => saveFile(figure.name, format, file),
      (error: Error) => setProblem(error.message),
    );
  return (
    <>
      <Menu label={`Export ${figure.title}`} face={<Icon name="more" />} className="icon-button">
        <button onClick={onEnlarge}>Enlarge</button>
        <button onClick={() => save('svg')}>Save as SVG</button>
        <button onClick={() => save('png')}>Save as PNG</button>
        {sourceOf && <button onClick={() => setShowsQuery(true)}>Show the query</button>}
      </Menu>
      {sourceOf && showsQuery && (
        <QueryDialog title={figure.title} source={sourceOf(figure)} onClose={() => setShowsQuery(false)} />
      )}
      {problem !== undefined && (
        <Dialog title="The figure could not be saved" onClose={() => setProblem(undefined)}>
          <Notice tone="problem">{problem}</Notice>
        </Dialog>
      )}
    </>
  );
}
