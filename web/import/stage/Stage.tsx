import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { boxRing } from '../../../figures/image/layers.ts';
import { boxOf, type Coordinates } from '../../../figures/pattern.ts';
import { formatRoughly } from '../../../figures/words.ts';
import { boxUnder } from '../edits/entry.ts';
import type { Press } from '../edits/tools.ts';
import { paint, type Scene } from './paint.ts';
import { pixelOf, useSteering, ZOOM_STEP, type Handling } from './steering.ts';
import { Screen, type View } from './view.ts';

interface Props {
  readonly label: string;
  readonly scene: Scene;
  /** Kept in view beside the scene's own window, so that the picture holds still when that shrinks. */
  readonly extent: readonly Coordinates[];
  readonly yDown: boolean;
  readonly handling?: Handling;
  /** SVG over the picture, for what follows the cursor. */
  readonly overlay?: (screen: Screen, cursor?: Press) => ReactNode;
}

/** Points over their window and image, to zoom into and to point at. */
export function Stage({ label, scene, extent, yDown, handling, overlay }: Props): ReactNode {
  const [surface, canvas, helpId] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null), useId()];
  const [[width, height], setSize] = useState<number[]>([1, 1]);
  const [view, setView] = useState<View>();
  const { outcome, backdrop } = scene;
  const image = useImage(backdrop?.preview);
  const screen = useMemo(() => {
    const box = boxOf([...extent, ...outcome.rings, ...(backdrop ? [boxRing(boxUnder(backdrop))] : [])]);
    return new Screen(width, height, box, yDown, view);
  }, [width, height, extent, outcome.rings, backdrop, yDown, view]);
  const { cursor, handlers } = useSteering(screen, outcome, setView, handling);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize([contentRect.width, contentRect.height].map((side) => Math.max(1, Math.round(side)))),
    );
    if (surface.current) observer.observe(surface.current);
    return () => observer.disconnect();
  }, [surface]);
  useEffect(() => {
    const frame = requestAnimationFrame(() => {
      const context = canvas.current?.getContext('2d');
      if (!context) return;
      Object.assign(context.canvas, {
        width: screen.width * devicePixelRatio,
        height: screen.height * devicePixelRatio,
      });
      context.scale(devicePixelRatio, devicePixelRatio);
      paint(context, screen, scene, image);
    });
    return () => cancelAnimationFrame(frame);
  }, [canvas, screen, scene, image]);
  useEffect(() => {
    const element = surface.current;
    const zoom = (event: WheelEvent): void => {
      // Until the picture is clicked, the wheel goes on scrolling the page.
      if (!event.ctrlKey && document.activeElement !== element) return;
      event.preventDefault();
      const { x, y } = pixelOf(event);
      setView(screen.zoomed(Math.exp(-0.002 * event.deltaY), screen.placeAt(x, y)));
    };
    element?.addEventListener('wheel', zoom, { passive: false });
    return () => element?.removeEventListener('wheel', zoom);
  }, [surface, screen]);

  const bar = 10 ** Math.floor(Math.log10(120 / screen.scale));
  const length = [5, 2, 1].map((times) => times * bar).find((each) => each * screen.scale <= 120) ?? bar;
  return (
    <div className="stage">
      <div
        ref={surface}
        className="surface"
        role="application"
        aria-label={label}
        aria-describedby={helpId}
        tabIndex={0}
        {...handlers}
      >
        <canvas ref={canvas} />
        <svg aria-hidden>
          {overlay?.(screen, cursor)}
          {cursor?.isKeyed && (
            <path
              className="cursor"
              d={`M${screen.left(cursor.x)} ${screen.top(cursor.y)}m-14 0h9m10 0h9m-14-14v9m0 10v9`}
            />
          )}
        </svg>
      </div>
      <div className="zoom">
        <button type="button" aria-label="Zoom in" onClick={() => setView(screen.zoomed(ZOOM_STEP))}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => setView(screen.zoomed(1 / ZOOM_STEP))}>
          −
        </button>
        <button type="button" onClick={() => setView(undefined)}>
          Fit
        </button>
      </div>
      <div className="gauges">
        <span className="scale-bar">
          <i style={{ width: length * screen.scale }} /> {formatRoughly(length)}
        </span>
        <span aria-live={cursor?.isKeyed ? 'polite' : 'off'}>
          {cursor
            ? `x ${screen.rounded(cursor.x)}, y ${screen.rounded(cursor.y)}`
            : `y runs ${yDown ? 'down' : 'up'}`}
        </span>
      </div>
      <small id={helpId} className="keys">
        Arrows move the cursor, further with Shift. N and P go to the next and previous point. + and − zoom,
        and 0 fits.{handling && ' Enter clicks, and Escape cancels.'}
      </small>
    </div>
  );
}

function useImage(url?: string): HTMLImageElement | undefined {
  const [loaded, setLoaded] = useState<HTMLImageElement>();
  useEffect(() => {
    if (!url) return;
    const image = Object.assign(new Image(), {
      src: url,
      onload: () => setLoaded(image),
    }) as HTMLImageElement;
    return () => void (image.onload = null);
  }, [url]);
  return url ? loaded : undefined;
}
