import { alignColumns } from '../cli/views/view.ts';
import { digits } from '../validation/check.ts';
import { median, ROUNDS, withRange, type Timing } from './spatstat.ts';

export const SECONDS_PER_TURN = 2;

export interface Race {
  readonly label: string;
  /** Times both sides once. The ratio is the second's time over the first's. */
  turn(round: number): readonly [Timing, Timing];
  readonly floor?: number;
  readonly ceiling?: number;
}

export interface Table {
  /** Of the labels, and of each side's column. */
  readonly headers: readonly [string, string, string];
  /** What a side's column shows of its seconds. */
  show(seconds: number): number;
}

/** Calls `once`, which does `units` of work and returns a count of points, for about `seconds`. */
export function timeRepeats(once: () => number, units = 1, seconds = SECONDS_PER_TURN): Timing {
  const started = performance.now();
  let [calls, points] = [0, 0];
  for (; performance.now() - started < 1000 * seconds; calls++) points += once();
  return { seconds: (performance.now() - started) / 1000 / calls / units, meanCount: points / calls };
}

/** Prints a row for each race, and returns whether every median ratio is within its limit. */
export function runRaces(races: readonly Race[], table: Table): boolean {
  const rows = races.map((race) => {
    const { floor = 0, ceiling = Infinity } = race;
    const turns = Array.from({ length: ROUNDS }, (_, round) => race.turn(round));
    const ratios = turns.map(([first, second]) => second.seconds / first.seconds);
    const both = (pick: (timing: Timing) => number): string[] =>
      [0, 1].map((side) => String(digits(median(turns.map((turn) => pick(turn[side]))), 3)));
    const cells = [
      race.label,
      both(({ meanCount }) => meanCount).join(' / '),
      ...both(({ seconds }) => table.show(seconds)),
      withRange(ratios),
      ceiling < Infinity ? `at most ${ceiling}` : `at least ${floor}`,
    ];
    return { cells, passed: median(ratios) >= floor && median(ratios) <= ceiling };
  });
  const [labels, ...sides] = table.headers;
  const header = [labels, 'points, both', ...sides, `ratio: median of ${ROUNDS} (range)`, 'target'];
  console.log(alignColumns([header, ...rows.map(({ cells }) => cells)]));
  return rows.every(({ passed }) => passed);
}
