import { useRef, useState, type DOMAttributes, type KeyboardEvent, type PointerEvent } from 'react';
import type { Point, Points } from '../edits/entry.ts';
import { distance, type Press } from '../edits/tools.ts';
import type { Screen, View } from './view.ts';

export const ZOOM_STEP = 1.6;
/** In pixels. A key is exact, so it reaches least far. */
const REACH: Partial<Record<string, number>> = { touch: 18, keyboard: 6 };
const [MOUSE_REACH, DRAG_AFTER, STEP, LONG_STEP] = [10, 4, 10, 50];
const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export interface Handling {
  readonly onPress: (press: Press) => void;
  /** Whether a drag from here is two presses; otherwise it moves the view. */
  readonly drags: (press: Press) => boolean;
}

interface Steering {
  readonly cursor?: Press & { readonly isKeyed: boolean };
  readonly handlers: DOMAttributes<HTMLElement>;
}

/** Turns a mouse, fingers and keys into views, a cursor and presses. */
export function useSteering(
  screen: Screen,
  points: Points,
  setView: (view?: View) => void,
  handling?: Handling,
): Steering {
  const [cursor, setCursor] = useState<Steering['cursor']>();
  const pointers = useRef(new Map<number, Point>());
  const drag = useRef<{ from: Point; screen: Screen; mode?: 'tool' | 'pan' | 'pinch'; span?: number }>(
    undefined,
  );
  const visited = useRef(-1);
  const reaching = ({ x, y }: Point, device: string): Press => ({
    x,
    y,
    reach: (REACH[device] ?? MOUSE_REACH) / screen.scale,
  });
  const pressAt = ({ x, y }: Point, event: PointerEvent): Press =>
    reaching(screen.placeAt(x, y), event.pointerType);

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const [first, second] = pointers.current.set(event.pointerId, pixelOf(event)).values();
    drag.current = second
      ? {
          from: { x: (first.x + second.x) / 2, y: (first.y + second.y) / 2 },
          screen,
          mode: 'pinch',
          span: distance(first, second),
        }
      : { from: first, screen };
  }
  function onPointerMove(event: PointerEvent): void {
    const [at, now] = [pixelOf(event), drag.current];
    setCursor({ ...pressAt(at, event), isKeyed: false });
    if (!now) return;
    const [first, second] = pointers.current.set(event.pointerId, at).values();
    if (!now.mode && distance(at, now.from) > DRAG_AFTER) {
      now.mode = handling?.drags(pressAt(now.from, event)) ? 'tool' : 'pan';
      if (now.mode === 'tool') handling?.onPress(pressAt(now.from, event));
    }
    if (now.mode === 'pan') setView(now.screen.panned(at.x - now.from.x, at.y - now.from.y));
    if (now.span && second)
      setView(
        now.screen.zoomed(distance(first, second) / now.span, now.screen.placeAt(now.from.x, now.from.y)),
      );
  }
  function onPointerUp(event: PointerEvent): void {
    if (drag.current && (drag.current.mode ?? 'tool') === 'tool')
      handling?.onPress(pressAt(pixelOf(event), event));
    release();
  }
  function release(): void {
    pointers.current.clear();
    drag.current = undefined;
  }

  function goTo(place: Point): void {
    setCursor({ ...reaching(place, 'keyboard'), isKeyed: true });
    if (!screen.shows(place)) setView({ ...screen.view, x: place.x, y: place.y });
  }
  function visit(step: number): void {
    const { x, y } = points;
    for (let tried = 0; tried < x.length; tried++) {
      const i = (visited.current =
        (Math.max(visited.current, step < 0 ? 0 : -1) + step + x.length) % x.length);
      if (!Number.isNaN(x[i])) return goTo({ x: x[i], y: y[i] });
    }
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const here = cursor ?? screen.placeAt(screen.width / 2, screen.height / 2);
    const [arrow, key] = [ARROWS[event.key], event.key.toLowerCase()];
    const step = event.shiftKey ? LONG_STEP : STEP;
    if (arrow)
      goTo(screen.placeAt(screen.left(here.x) + step * arrow.x, screen.top(here.y) + step * arrow.y));
    else if (key === 'enter' || key === ' ') handling?.onPress(reaching(here, 'keyboard'));
    else if (['+', '=', '-'].includes(key))
      setView(screen.zoomed(key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP, here));
    else if (key === 'n' || key === 'p') visit(key === 'n' ? 1 : -1);
    else if (key === '0') setView(undefined);
    else return;
    event.preventDefault();
  }

  const handlers: Steering['handlers'] = {
    onPointerDown,
    onPointerMove,
    onPointerUp,
    onKeyDown,
    onPointerCancel: release,
    onPointerLeave: () => setCursor(undefined),
    onFocus: ({ currentTarget }) => {
      if (currentTarget.matches(':focus-visible'))
        goTo(cursor ?? screen.placeAt(screen.width / 2, screen.height / 2));
    },
  };
  return { cursor, handlers };
}

export function pixelOf({
  clientX,
  clientY,
  currentTarget,
}: Pick<MouseEvent, 'clientX' | 'clientY' | 'currentTarget'>): Point {
  const { left, top } = (currentTarget as Element).getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}
