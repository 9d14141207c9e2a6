import { useRef, useState, type ReactNode } from 'react';
import type { Figure, LegendEntry } from '../../figures/index.ts';
import { swatch } from '../../figures/markup.ts';
import { sharedLegend, type FiguresBlock } from '../../figures/page.ts';
import { FigureMenu } from '../export/FigureMenu.tsx';
import { Dialog } from './Dialog.tsx';
import { Drawing } from './Drawing.tsx';

/** Figures under one legend, or each under its own. */
export function Figures({
  figures,
  size = 'medium',
  ownLegends = false,
}: {
  figures: readonly Figure[];
  size?: 'small' | FiguresBlock['size'];
  ownLegends?: boolean;
}): ReactNode {
  const legend = ownLegends ? [] : sharedLegend(figures);
  return (
    <div className="figures">
      {legend.length > 0 && <Legend entries={legend} />}
      <div className={`figure-grid ${size} ${ownLegends ? 'own-legends' : ''}`}>
        {figures.map((figure) => (
          <FigureView key={figure.name} figure={figure} withLegend={ownLegends} />
        ))}
      </div>
    </div>
  );
}

function FigureView({ figure, withLegend }: { figure: Figure; withLegend: boolean }): ReactNode {
  const element = useRef<HTMLElement>(null);
  const [isEnlarged, setEnlarged] = useState(false);
  return (
    <figure ref={element} data-figure={figure.name}>
      <figcaption>{figure.title}</figcaption>
      <FigureMenu
        figure={figure}
        shownWidth={() => element.current?.clientWidth ?? 0}
        onEnlarge={() => setEnlarged(true)}
      />
      {withLegend && <Legend entries={figure.legend} />}
      <Drawing figure={figure} />
      {isEnlarged && (
        <Dialog title={figure.title} onClose={() => setEnlarged(false)}>
          {/* As wide as lets all of it fit on the screen. */}
          <div
            className="enlarged"
            style={{ maxWidth: figure.height ? undefined : `${70 / figure.aspect}vh` }}
          >
            <Legend entries={figure.legend} />
            <Drawing figure={figure} />
          </div>
        </Dialog>
      )}
    </figure>
  );
}

function Legend({ entries }: { entries: readonly LegendEntry[] }): ReactNode {
  return (
    <ul className="legend">
      {entries.map((entry, index) => (
        <li key={index}>
          {/* A swatch holds none of the user's text. */}
          <svg width={18} height={10} aria-hidden dangerouslySetInnerHTML={{ __html: swatch(entry) }} />
          {entry.label}
        </li>
      ))}
    </ul>
  );
}
