import { alignColumns } from '../cli/views/view.ts';
import { digits } from '../validation/check.ts';
import { driftingScene, optionsFor, simulateScene } from '../validation/scenes.ts';
import { trackingSeconds } from './tracking-cost.ts';

const OBJECTS = [100, 1000, 10_000];
/** The number of parts settles within five. */
const FRAMES = 8;
const FILTERS = { gaussian: {}, 'particle, 100 each': { particles: 100 } };
/** Of the greatest cost for each object to the least. */
const MAX_RATIO = 1.6;
/** Smaller scenes are repeated until they have covered this many objects. */
const LEAST_OBJECTS = 3000;

/** Returns whether the cost of a frame is about linear in the number of objects. */
export function benchTrackingScaling(collectGarbage: () => void): boolean {
  const rows = Object.entries(FILTERS).map(([name, filter]) => {
    const secondsPerFrame = (objects: number): number => {
      const scene = driftingScene(objects, FRAMES);
      const [data, options] = [simulateScene(scene, 'cost'), { ...optionsFor(scene, 'all'), ...filter }];
      collectGarbage();
      return trackingSeconds(data, options, Math.ceil(LEAST_OBJECTS / objects)) / FRAMES;
    };
    // Compiling the code during the smallest scene would flatter the ratio.
    secondsPerFrame(OBJECTS[0]);
    const seconds = OBJECTS.map(secondsPerFrame);
    const each = seconds.map((value, k) => value / OBJECTS[k]);
    const ratio = Math.max(...each) / Math.min(...each);
    const listed = (values: number[], scale: number): string =>
      values.map((value) => digits(scale * value, 3)).join(' / ');
    return {
      passed: ratio <= MAX_RATIO,
      cells: [name, listed(seconds, 1e3), listed(each, 1e6), String(digits(ratio, 3))],
    };
  });
  console.log(
    `\nWhole analyses of ${FRAMES} frames with ${OBJECTS.join(' / ')} objects, and as much clutter\n`,
  );
  const header = ['filter', 'CPU ms a frame', 'µs an object', `ratio (at most ${MAX_RATIO})`];
  console.log(alignColumns([header, ...rows.map(({ cells }) => cells)]));
  return rows.every(({ passed }) => passed);
}
