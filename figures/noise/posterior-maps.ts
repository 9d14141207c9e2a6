import { INK, type Figure } from '../figure.ts';
import { dotsOver, highestOf, surfacePlot } from '../intensity-maps.ts';
import type { Reconstructed } from '../wording/reconstruction.ts';
import { counted } from '../words.ts';
import { placesOf, PointMap, type Outline } from './map.ts';
import { MISSED_COLOUR, SEEN_COLOUR } from './matching-map.ts';

/** More would hide the surface under them. */
const MOST_OVERLAID = 1500;

/** From vermilion to blue, which stay apart with colour blindness. A likely ghost also has a ghost's cross. */
const CLASSES = [
  { from: 0, label: 'Below 0.25', colour: '#8c2d04', mark: 'cross' },
  { from: 0.25, label: '0.25 to 0.5', colour: MISSED_COLOUR, mark: 'ring' },
  { from: 0.5, label: '0.5 to 0.75', colour: '#e69f00', mark: 'dot' },
  { from: 0.75, label: '0.75 to 0.9', colour: '#56b4e9', mark: 'dot' },
  { from: 0.9, label: '0.9 or more', colour: '#08457e', mark: 'dot' },
] as const;

export function realnessMap(
  { observed, matchProbability }: Reconstructed,
  outline: Outline,
  yDown?: boolean,
): Figure {
  const places = placesOf(observed);
  const map = new PointMap(outline, places);
  const classes = matchProbability.map((probability) => CLASSES.findLast(({ from }) => probability >= from));
  return {
    name: 'probability-map',
    title: `Each observed point's probability of being real${map.note}`,
    legend: CLASSES,
    ...map.frame(
      CLASSES.map((one) =>
        map.points(
          places.filter((_, j) => classes[j] === one),
          one.mark,
          one.colour,
          3.8,
        ),
      ),
      yDown,
    ),
  };
}

/** Each has its own colour scale, as the seen points' peaks would flatten the other. */
export function surfaceFigures(
  { intensity: { matched, unmatched }, observed }: Reconstructed,
  yDown?: boolean,
): Figure[] {
  const isFew = observed.x.length <= MOST_OVERLAID;
  return [
    {
      name: 'intensity-matched',
      title: 'True points that were seen, per unit area',
      legend: [],
      ...surfacePlot({ ...matched, yDown }, highestOf([matched])),
    },
    {
      name: 'intensity-unmatched',
      title: `True points that were missed, per unit area${isFew ? '' : ' (too many observed to mark)'}`,
      legend: isFew ? [{ label: 'Observed point', colour: INK, mark: 'ring' }] : [],
      ...surfacePlot({ ...unmatched, yDown }, highestOf([unmatched]), isFew ? dotsOver(observed) : undefined),
    },
  ];
}

export function sampleFigure(
  pattern: Reconstructed['patterns'][number],
  index: number,
  outline: Outline,
  yDown?: boolean,
): Figure {
  const places = placesOf(pattern);
  const map = new PointMap(outline, places);
  const [seen, missed] = [false, true].map((wanted) =>
    places.filter((_, i) => (pattern.seenAs[i] === null) === wanted),
  );
  return {
    name: `posterior-pattern-${index + 1}`,
    title: `Draw ${index + 1} (${counted(places.length, 'point')})${map.note}`,
    legend: [
      { label: 'Seen', colour: SEEN_COLOUR, mark: 'dot' },
      { label: 'Missed', colour: MISSED_COLOUR, mark: 'triangle' },
    ],
    ...map.frame(
      [map.points(seen, 'dot', SEEN_COLOUR, 2.6), map.points(missed, 'triangle', MISSED_COLOUR, 3.2)],
      yDown,
    ),
  };
}
