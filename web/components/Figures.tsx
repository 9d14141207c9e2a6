import * as Plot from '@observablehq/plot';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { heightAt, type Figure, type LegendEntry } from '../../figures/index.ts';
import { swatch } from '../../figures/markup.ts';
import { sharedLegend, type FiguresBlock } from '../../figures/page.ts';
import { FigureMenu } from '../export/FigureMenu.tsx';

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
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (width > 0)
      frame.current?.replaceChildren(Plot.plot({ ...figure.plot, width, height: heightAt(figure, width) }));
  }, [figure, width]);

  return (
    <figure data-figure={figure.name}>
      <figcaption>{figure.title}</figcaption>
      <FigureMenu figure={figure} width={width} />
      {withLegend && <Legend entries={figure.legend} />}
      <div
        ref={frame}
        role="img"
        aria-label={figure.title}
        style={figure.height ? { height: figure.height } : { aspectRatio: 1 / figure.aspect }}
      />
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
