import type { TrackedFrame } from '../../analyses/index.ts';
import type { Figure } from '../figure.ts';
import { placesOf, PointMap, type Outline } from '../noise/map.ts';
import { batches, thinned } from '../pattern.ts';
import { describeSpan } from '../wording/tracking.ts';
import { crowdOf } from './frame-maps.ts';

/** Viridis, less the yellow: ordered by lightness, and so also with colour blindness. */
const COLOURS = ['#440154', '#3e4a89', '#26828e', '#35b779', '#b5de2b'];

/** Every frame's estimated positions, coloured by time. */
export function pathsFigure(frames: readonly TrackedFrame[], outline: Outline, yDown?: boolean): Figure {
  const map = new PointMap(outline, crowdOf(frames));
  const periods = batches(frames, COLOURS.length);
  const { kept, note } = thinned(
    periods.flatMap((within, period) =>
      within.flatMap(placesOf).flatMap((place) => (map.holds(place) ? { ...place, period } : [])),
    ),
  );
  return {
    name: 'positions',
    title: `Estimated positions in all frames${map.note}${note}`,
    legend: periods.map((within, k) => ({ label: describeSpan(within), colour: COLOURS[k], mark: 'dot' })),
    ...map.frame(
      periods.map((_, k) =>
        map.points(
          kept.filter(({ period }) => period === k),
          'dot',
          COLOURS[k],
          2.2,
        ),
      ),
      yDown,
    ),
  };
}
