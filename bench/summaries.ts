import { alignColumns } from '../cli/views/view.ts';
import type { Pattern } from '../core/geometry/pattern.ts';
import { Polygon } from '../core/geometry/polygon.ts';
import { Rectangle } from '../core/geometry/rectangle.ts';
import type { Window } from '../core/geometry/window.ts';
import { NoScaling } from '../core/models/scaling/none.ts';
import { evenlySpaced } from '../core/numeric/arrays.ts';
import { Rng } from '../core/random/rng.ts';
import { independentPoints } from '../core/samplers/poisson.ts';
import { summaryFunctions } from '../core/summaries/summary-functions.ts';
import { digits } from '../validation/check.ts';
import { median, ROUNDS, runR, withRange } from './spatstat.ts';

const FUNCTIONS = ['K', 'G', 'F'] as const;
const TARGET = 20;
/** As many as spatstat takes by default. */
const DISTANCES = 513;

export const SQUARE = new Rectangle(0, 1, 0, 1);
const ANGLES = evenlySpaced(0, 2 * Math.PI, 41).subarray(1);
const petals = (along: (angle: number) => number): Float64Array =>
  ANGLES.map((angle) => 0.5 + 0.5 * along(angle) * (1 + 0.1 * Math.sin(5 * angle)));
export const FLOWER = new Polygon([{ x: petals(Math.cos), y: petals(Math.sin) }]);

/** `patterns` is for each round. */
const SETTINGS = [
  { name: 'unit square', window: SQUARE, points: 100, patterns: 1000 / ROUNDS, target: TARGET },
  { name: 'unit square', window: SQUARE, points: 1000, patterns: 40 },
  { name: '40-gon', window: FLOWER, points: 100, patterns: 40 },
];
type Setting = (typeof SETTINGS)[number];

const SIZES = [1e4, 1e5, 1e6];
/** Of the greatest cost for each point to the least. */
const MAX_RATIO = 1.6;

export function uniformPattern(window: Window, count: number, rng: Rng): Pattern {
  return { window, ...independentPoints(new NoScaling(window), count, rng) };
}

/** CPU seconds for each pattern, measured apart as in an envelope. A first pass compiles the code. */
function secondsEach(patterns: readonly Pattern[], name: 'K' | 'G' | 'F', r: Float64Array): number {
  const pass = (): void => patterns.forEach((pattern) => summaryFunctions([pattern], [name], r));
  pass();
  const started = process.cpuUsage();
  let [passes, seconds] = [0, 0];
  for (; seconds < 0.5; passes++) {
    pass();
    const { user, system } = process.cpuUsage(started);
    seconds = (user + system) / 1e6;
  }
  return seconds / passes / patterns.length;
}

function timeRound(
  { window, points, patterns }: Setting,
  seed: number,
): Record<'ours' | 'theirs', number[]> & { version: string } {
  // spatstat's own rules for the largest distances.
  const reaches = [0.25, Math.sqrt((Math.log(1e5) * window.area) / (Math.PI * points))];
  const rng = Rng.fromSeed(String(seed));
  const simulated = Array.from({ length: patterns }, () => uniformPattern(window, points, rng));
  const ours = FUNCTIONS.map((name) =>
    secondsEach(simulated, name, evenlySpaced(0, reaches[+(name !== 'K')], DISTANCES)),
  );
  const outline = window.kind === 'polygon' ? [...window.rings[0].x, ...window.rings[0].y] : [];
  const printed = runR('summaries.R', [points, patterns, seed, DISTANCES, ...reaches, ...outline]);
  return { ours, theirs: printed.slice(0, 3).map(Number), version: printed[3] };
}

/** Returns whether every ratio that has a target reaches it. */
export function benchSummaries(): boolean {
  let version = '';
  const rows = SETTINGS.flatMap((setting) => {
    const rounds = Array.from({ length: ROUNDS }, (_, round) => timeRound(setting, round));
    version = rounds[0].version;
    return FUNCTIONS.map((name, f) => {
      const ratios = rounds.map(({ ours, theirs }) => theirs[f] / ours[f]);
      const milliseconds = (side: 'ours' | 'theirs'): number =>
        digits(1000 * median(rounds.map((round) => round[side][f])), 3);
      const { points, patterns, target } = setting;
      return {
        passed: median(ratios) >= (target ?? 0),
        cells: [
          name,
          setting.name,
          points,
          ROUNDS * patterns,
          milliseconds('ours'),
          milliseconds('theirs'),
          withRange(ratios),
          target ?? '',
        ].map(String),
      };
    });
  });
  console.log(
    `\nSummary functions of simulated uniform patterns, in CPU time a pattern, beside spatstat.explore ${version}\n` +
      `Isotropic and Kaplan-Meier corrections, ${DISTANCES} distances, about 128 x 128 test locations\n`,
  );
  const header = [
    '',
    'window',
    'points',
    'patterns',
    'Stipple ms',
    'spatstat ms',
    `ratio: median of ${ROUNDS} (range)`,
    'target',
  ];
  console.log(alignColumns([header, ...rows.map(({ cells }) => cells)]));
  return rows.every(({ passed }) => passed);
}

/** Returns whether K to a fixed distance costs about the same for each point, at a fixed intensity. */
export function benchKScaling(): boolean {
  const r = evenlySpaced(0, 0.25, DISTANCES);
  const seconds = SIZES.map((points) => {
    const side = Math.sqrt(points / 100);
    const pattern = uniformPattern(new Rectangle(0, side, 0, side), points, Rng.fromSeed('scaling'));
    return median(Array.from({ length: 3 }, () => secondsEach([pattern], 'K', r)));
  });
  const each = seconds.map((value, k) => value / SIZES[k]);
  const ratio = Math.max(...each) / Math.min(...each);
  console.log('\nK to 0.25 of simulated uniform patterns, at 100 points per unit area\n');
  const rows = SIZES.map((points, k) =>
    [points, digits(1e3 * seconds[k], 3), digits(1e9 * each[k], 3)].map(String),
  );
  console.log(alignColumns([['points', 'CPU ms', 'ns a point'], ...rows]));
  console.log(`\nGreatest over least cost a point: ${digits(ratio, 3)} (target: at most ${MAX_RATIO})`);
  return ratio <= MAX_RATIO;
}
