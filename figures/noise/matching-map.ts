import { colourAt, INK, MUTED, OPACITIES, type Figure, type LegendEntry } from '../figure.ts';
import type { Coordinates } from '../pattern.ts';
import { placesOf, PointMap, type Outline, type Place } from './map.ts';

/** Places in the true and the observed pattern, from 0. */
interface Pair {
  readonly truth: number;
  readonly observed: number;
}

export interface Matching {
  readonly truth: Coordinates;
  readonly observed: Coordinates;
  readonly pairs: readonly Pair[];
  /** Pairs that may or may not hold, whether or not they are among `pairs`. */
  readonly doubtful?: readonly Pair[];
}

export const [SEEN_COLOUR, MISSED_COLOUR, DOUBT_COLOUR] = [0, 1, 4].map(colourAt);

const LEGEND: LegendEntry[] = [
  { label: 'True point', colour: MUTED, mark: 'ring' },
  { label: 'Where it was seen', colour: SEEN_COLOUR, mark: 'dot' },
  { label: 'Missed', colour: MISSED_COLOUR, mark: 'triangle' },
  { label: 'Ghost', colour: INK, mark: 'cross' },
];
const DOUBT_KEY: LegendEntry = { label: 'Doubtful pair', colour: DOUBT_COLOUR, mark: 'band' };

/** True points joined to their observed partners, with the missed points and the ghosts. */
export function matchingFigure(
  name: string,
  title: string,
  matching: Matching,
  outline: Outline,
  yDown?: boolean,
): Figure {
  const { pairs, doubtful = [] } = matching;
  const places = { truth: placesOf(matching.truth), observed: placesOf(matching.observed) };
  const map = new PointMap(
    outline,
    places[places.truth.length > places.observed.length ? 'truth' : 'observed'],
  );
  const endsOf = ({ truth, observed }: Pair): Place[] => [places.truth[truth], places.observed[observed]];
  const paired = (side: keyof Pair): Place[] => pairs.map((pair) => places[side][pair[side]]);
  const single = (side: keyof Pair): Place[] => {
    const taken = new Set(pairs.map((pair) => pair[side]));
    return places[side].filter((_, i) => !taken.has(i));
  };
  return {
    name,
    title: title + map.note,
    legend: doubtful.length > 0 ? [...LEGEND, DOUBT_KEY] : LEGEND,
    ...map.frame(
      [
        map.links(doubtful.map(endsOf), {
          stroke: DOUBT_COLOUR,
          strokeOpacity: OPACITIES.band,
          strokeWidth: 18,
          strokeLinecap: 'round',
        }),
        map.links(pairs.map(endsOf), { stroke: SEEN_COLOUR }),
        map.points(paired('truth'), 'ring', MUTED, 3.8),
        map.points(paired('observed'), 'dot', SEEN_COLOUR, 2.2),
        map.points(single('truth'), 'triangle', MISSED_COLOUR, 3.4),
        map.points(single('observed'), 'cross', INK, 3.4),
      ],
      yDown,
    ),
  };
}
