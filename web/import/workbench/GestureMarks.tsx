import type { ReactNode } from 'react';
import type { Point, Points } from '../edits/entry.ts';
import { distance, nearest, type Gesture, type Press } from '../edits/tools.ts';
import type { Screen } from '../stage/view.ts';

interface Props {
  readonly gesture: Gesture;
  readonly points: Points;
  readonly screen: Screen;
  readonly cursor?: Press;
}

/** What the next press would do. */
export function GestureMarks({ gesture: { tool, corners, held }, points, screen, cursor }: Props): ReactNode {
  const circle = ({ x, y }: Point, r: number, key?: number): ReactNode => (
    <circle key={key} cx={screen.left(x)} cy={screen.top(y)} r={r} />
  );
  const line = (places: readonly Point[]): ReactNode => (
    <polyline points={places.map(({ x, y }) => `${screen.left(x)},${screen.top(y)}`).join(' ')} />
  );
  if (tool === 'move' || tool === 'remove') {
    const index = held ?? (cursor && nearest(points, cursor));
    if (index === undefined) return null;
    const point = { x: points.x[index], y: points.y[index] };
    return (
      <>
        {circle(point, 8)}
        {held !== undefined && cursor && line([point, cursor])}
        {held !== undefined && cursor && circle(cursor, 3)}
      </>
    );
  }
  if (corners.length === 0) return null;
  const [from, to] = [corners[0], cursor ?? corners[corners.length - 1]];
  return (
    <>
      {corners.map((corner, k) => circle(corner, k === 0 ? 6 : 2.5, k))}
      {tool === 'polygon' && line([...corners, to])}
      {tool === 'disc' && circle(from, distance(from, to) * screen.scale)}
      {tool === 'rectangle' && line([from, { x: to.x, y: from.y }, to, { x: from.x, y: to.y }, from])}
    </>
  );
}
