import { alignColumns } from '../cli/views/view.ts';
import type { StraussModel } from '../core/models/strauss.ts';
import { Rng } from '../core/random/rng.ts';
import { digits } from '../validation/check.ts';
import { drawExactly, modelOf } from '../validation/models.ts';
import { median, ROUNDS, timeSpatstat, withRange, type Timing } from './spatstat.ts';

const SETTINGS = [
  { beta: 100, gamma: 0.3, radius: 0.05, side: 1, floor: 6 },
  { beta: 153, gamma: 0.06, radius: 0.0422, side: Math.sqrt(Math.PI), floor: 14 },
  { beta: 100, gamma: 0.3, radius: 0.05, side: 8.5, floor: 100 },
];
const SECONDS_PER_TURN = 2;

function timeStipple(model: StraussModel, seed: number): Timing {
  const rng = Rng.fromSeed(String(seed));
  const started = performance.now();
  let [draws, points] = [0, 0];
  for (; performance.now() - started < 1000 * SECONDS_PER_TURN; draws++)
    points += drawExactly(model, rng).x.length;
  return { seconds: (performance.now() - started) / 1000 / draws, meanCount: points / draws };
}

/** Returns whether every ratio reaches its floor. */
export function benchPerfectSimulation(): boolean {
  let version = '';
  const rows = SETTINGS.map((setting) => {
    const model = modelOf(`rect:0,${setting.side},0,${setting.side}`, setting);
    const given = [setting.beta, setting.gamma, setting.radius, setting.side];
    const rounds = Array.from(
      { length: ROUNDS },
      (_, round) =>
        [timeStipple(model, round), timeSpatstat('rstrauss.R', [...given, SECONDS_PER_TURN, round])] as const,
    );
    version = rounds[0][1].version;
    const ratios = rounds.map(([ours, theirs]) => theirs.seconds / ours.seconds);
    const both = (pick: (timing: Timing) => number): string[] =>
      [0, 1].map((side) => String(digits(median(rounds.map((pair) => pick(pair[side]))), 3)));
    return {
      passed: median(ratios) >= setting.floor,
      cells: [
        given.map((value) => digits(value)).join(', '),
        both(({ meanCount }) => meanCount).join(' / '),
        ...both(({ seconds }) => 1000 * seconds),
        withRange(ratios),
        String(setting.floor),
      ],
    };
  });
  console.log(
    `Perfect simulation on one thread, beside rStrauss(expand = FALSE) of spatstat.random ${version}\n`,
  );
  const header = [
    'beta, gamma, R, side',
    'points, both',
    'Stipple ms',
    'spatstat ms',
    `ratio: median of ${ROUNDS} (range)`,
    'floor',
  ];
  console.log(alignColumns([header, ...rows.map(({ cells }) => cells)]));
  return rows.every(({ passed }) => passed);
}
