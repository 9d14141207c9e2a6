import * as Plot from '@observablehq/plot';
import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { heightAt, type Figure } from '../../figures/figure.ts';
import { formatNumber } from '../../figures/words.ts';

/** A value is read to about the width of this many pixels. */
const PRECISION = 10;

/** A figure's plot, as wide as its place. Under the pointer, it reads out the axes. */
export function Drawing({ figure }: { figure: Figure }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot.Plot>(undefined);
  const [width, setWidth] = useState(0);
  const [reading, setReading] = useState<{ left: number; text: string }>();
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    if (width === 0) return;
    const drawn = Plot.plot({ ...figure.plot, width, height: heightAt(figure, width) });
    // The frame has the figure's name, so a screen reader is spared every tick and mark.
    drawn.setAttribute('aria-hidden', 'true');
    frame.current?.replaceChildren(drawn);
    plot.current = drawn;
  }, [figure, width]);

  function read({ clientX, clientY, currentTarget }: PointerEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    const place = { x: clientX - left, y: clientY - top };
    const [x, y] = (['x', 'y'] as const).map((axis) =>
      figure.plot[axis]?.axis === null ? undefined : valueAt(plot.current?.scale(axis), place[axis]),
    );
    setReading(x === undefined ? undefined : { left: place.x, text: y === undefined ? x : `${x}, ${y}` });
  }
  return (
    <div className="drawing" onPointerMove={read} onPointerLeave={() => setReading(undefined)}>
      <div
        ref={frame}
        role="img"
        aria-label={figure.title}
        style={figure.height ? { height: figure.height } : { aspectRatio: 1 / figure.aspect }}
      />
      {reading && (
        <div
          className={`reading ${reading.left > width / 2 ? 'leftwards' : ''}`}
          style={{ left: reading.left }}
          aria-hidden
        >
          <span>{reading.text}</span>
        </div>
      )}
    </div>
  );
}

/** Undefined off the axis, and on one that is not of numbers. */
function valueAt(scale: Plot.Scale | undefined, pixel: number): string | undefined {
  const ends = [...(scale?.range ?? [])] as number[];
  if (!scale?.invert || pixel < Math.min(...ends) || pixel > Math.max(...ends)) return undefined;
  const [value, further] = [pixel, pixel + PRECISION].map((at) => scale.invert?.(at) as number);
  return formatNumber(value, Math.abs(further - value) || 0);
}
