import type { TrackedFrame } from '../../analyses/index.ts';
import { colourAt, INK, MUTED, type Figure, type LegendEntry } from '../figure.ts';
import { highestOf, surfacePlot, type Overlay, type Shading } from '../intensity-maps.ts';
import { placesOf, PointMap, type Outline, type Place } from '../noise/map.ts';
import { boxOf, evenlySpaced, type Box } from '../pattern.ts';
import { Raster } from './raster.ts';

/** So many frames, and the fullest, set the top of the colour scale. Drawing them all would take too long. */
const SCALE_FRAMES = 8;
/** Light, so that marks show on it, and by the square root, so that an object that was missed does too. */
const SHADING: Shading = { colours: ['#f1f5f9', '#b5d8ee', '#62aadb', '#2a78b8'], exponent: 0.5 };
/** With more objects, their marks are drawn smaller. */
const ROOMY = 40;
/** With more, they hide the intensity even so. */
const MOST_MARKED = 240;
const MIDDLE: LegendEntry = { label: 'Middle part', colour: INK, mark: 'square' };

/** Paths about the pen's place, for a radius. */
const SHAPES = {
  dot: (r: number) => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  triangle: (r: number) => `m0 ${-r}l${r} ${2 * r}h${-2 * r}z`,
  cross: (r: number) => `m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
  square: (r: number) => `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
};

interface Layer extends LegendEntry {
  readonly mark: keyof typeof SHAPES | 'ring';
  readonly radius: number;
  places(frame: TrackedFrame): Place[];
}

function detected(from: number, below: number): Layer['places'] {
  return ({ detections, clutterProbability: chances }) =>
    placesOf(detections).filter((_, j) => chances[j] >= from && chances[j] < below);
}

const TRUTH: Layer = {
  label: 'True position',
  colour: colourAt(2),
  mark: 'square',
  radius: 8.5,
  places: ({ truth }) => (truth ? placesOf(truth) : []),
};
const LAYERS: readonly Layer[] = [
  { label: 'Detection, P(clutter) < 0.25', colour: INK, mark: 'dot', radius: 2.2, places: detected(0, 0.25) },
  { label: '0.25 to 0.75', colour: colourAt(4), mark: 'triangle', radius: 3.6, places: detected(0.25, 0.75) },
  { label: '0.75 or more', colour: colourAt(1), mark: 'cross', radius: 3, places: detected(0.75, Infinity) },
  { label: 'Estimated position', colour: INK, mark: 'ring', radius: 6, places: placesOf },
];

/** The largest set of points in any frame. */
export function crowdOf(frames: readonly TrackedFrame[]): Place[] {
  const sets = frames.flatMap((frame) => [frame, frame.detections]);
  return placesOf(sets.reduce((most, set) => (set.x.length > most.x.length ? set : most)));
}

/** A frame's intensity under its marks. A crowded scene has two maps: all of it unmarked, and its middle. */
export function frameMaps(
  frames: readonly TrackedFrame[],
  outline: Outline,
  yDown?: boolean,
): (index: number) => Figure[] {
  const crowd = crowdOf(frames);
  const map = new PointMap(outline, crowd, MOST_MARKED);
  const layers = frames.some(({ truth }) => truth) ? [...LAYERS, TRUTH] : LAYERS;
  const marked = crowd.filter((place) => map.holds(place)).length;
  const size = Math.min(1, (ROOMY / marked) ** 0.25);

  const whole = new Raster(boxOf(outline), outline);
  const middle = map.note === '' ? undefined : new Raster(map.box, outline, whole.windowArea);
  const fullest = frames.reduce((most, frame) => (frame.expectedCount > most.expectedCount ? frame : most));
  const sample = [fullest, ...evenlySpaced(frames, SCALE_FRAMES)];
  const views = (middle ? [whole, middle] : [whole]).map((raster) => ({
    raster,
    highest: highestOf(sample.map(({ intensity }) => raster.surface(intensity))),
  }));

  return (index) =>
    views.map(({ raster, highest }) => {
      const frame = frames[index];
      const isMarked = raster === (middle ?? whole);
      const shown = isMarked ? layers : [];
      const overlay: Overlay = (moveTo, side) => [
        ...(raster === whole ? outline : []).map((ring) => ringOf(placesOf(ring).map(moveTo), MUTED)),
        ...(isMarked ? [] : [ringOf(cornersOf(map.box).map(moveTo), MIDDLE.colour)]),
        ...shown.flatMap((layer) => {
          const starts = layer.places(frame).flatMap((place) => (map.holds(place) ? moveTo(place) : []));
          return marksOf(layer, starts, size * Math.min(1, Math.sqrt(side / 460)));
        }),
      ];
      const surface = raster.surface(frame.intensity);
      return {
        name: raster === whole ? 'intensity' : 'intensity-middle',
        title: `Objects per unit area in frame ${frame.frame}${raster === whole ? '' : map.note}`,
        legend: isMarked ? layers : [MIDDLE],
        ...surfacePlot({ ...surface, yDown }, highest, overlay, SHADING),
        aspect: Math.max(0.3, 0.83 * Math.min(1, surface.rows / surface.columns) + 0.04),
      };
    });
}

function cornersOf({ x0, x1, y0, y1 }: Box): Place[] {
  return placesOf({ x: [x0, x1, x1, x0], y: [y0, y0, y1, y1] });
}

function ringOf(moves: readonly string[], stroke: string): Record<string, string> {
  return { d: `${moves.join('').replace(/(?!^)M/g, 'L')}z`, fill: 'none', stroke };
}

/** One path for them all, as thousands of elements would slow the slider. */
function marksOf({ mark, colour, radius }: Layer, starts: string[], size: number): Record<string, string>[] {
  const shape = SHAPES[mark === 'ring' ? 'dot' : mark](Math.round(4 * radius * size) / 4);
  const d = starts.map((start) => start + shape).join('');
  if (d === '') return [];
  if (mark === 'dot' || mark === 'triangle')
    return [{ d, fill: colour, stroke: '#fff', 'stroke-width': '1.5', 'paint-order': 'stroke' }];
  return [
    { d, fill: 'none', stroke: colour, 'stroke-width': (size * (mark === 'cross' ? 1.6 : 1.2)).toFixed(1) },
  ];
}
