import { toPoints, type Points } from '../core/geometry/points.ts';
import { StraussModel } from '../core/models/strauss.ts';
import { NoScaling } from '../core/models/scaling/none.ts';
import { Rng } from '../core/random/rng.ts';
import { BirthDeathSampler, stepsIn } from '../core/samplers/birth-death.ts';
import { digits } from '../validation/check.ts';
import { drawExactly, modelOf } from '../validation/models.ts';
import { MOMENT_REFERENCES } from '../validation/moments.ts';
import { runRaces, SECONDS_PER_TURN, timeRepeats, type Race } from './race.ts';
import { timeSpatstat, type Timing } from './spatstat.ts';

/** With the target for perfect draws, and the steps that `rmh` takes in a second or two. */
const SETTINGS = [
  { beta: 100, gamma: 0.3, radius: 0.05, side: 1, floor: 15, steps: 3e6 },
  { beta: 153, gamma: 0.06, radius: 0.0422, side: Math.sqrt(Math.PI), floor: 40, steps: 1.5e6 },
  { beta: 100, gamma: 0.3, radius: 0.05, side: 8.5, floor: 300, steps: 2e5 },
].map((setting) => {
  const given = [setting.beta, setting.gamma, setting.radius, setting.side];
  const model = modelOf(`rect:0,${setting.side},0,${setting.side}`, setting);
  return { ...setting, given, model, label: given.map((value) => digits(value)).join(', ') };
});
const SETTING_HEADER = 'beta, gamma, R, side';
const MAX_COST_OF_SCALING = 2;
const BIRTH_DEATH_FLOOR = 20;
/** Double Metropolis-Hastings runs this many at a time by default, so loading and saving the pattern count too. */
const SWEEPS = 20;
/** The same on both sides. */
const SHARE_OF_MOVES = 1 / 3;

function timeDraws(model: StraussModel, round: number, seconds?: number): Timing {
  const rng = Rng.fromSeed(String(round));
  return timeRepeats(() => drawExactly(model, rng).x.length, 1, seconds);
}

export function benchPerfectSimulation(): boolean {
  console.log('\nPerfect simulation on one thread, beside rStrauss(expand = FALSE)\n');
  const races = SETTINGS.map(({ label, model, given, floor }): Race => ({
    label,
    floor,
    turn: (round) => [
      timeDraws(model, round),
      timeSpatstat('rstrauss.R', [...given, SECONDS_PER_TURN, round]),
    ],
  }));
  return runRaces(races, { headers: [SETTING_HEADER, 'Stipple ms', 'spatstat ms'], show: (s) => 1e3 * s });
}

export function benchScaledSimulation(): boolean {
  console.log('\nPerfect simulation under scaling, beside the same model and window without it\n');
  const races = MOMENT_REFERENCES.filter(({ model }) => !(model.scaling instanceof NoScaling)).map(
    ({ name, model }): Race => {
      const homogeneous = new StraussModel(model.window, new NoScaling(model.window), model);
      return {
        label: name,
        ceiling: MAX_COST_OF_SCALING,
        turn: (round) => [timeDraws(homogeneous, round, 1), timeDraws(model, round, 1)],
      };
    },
  );
  return runRaces(races, { headers: ['scaling', 'homogeneous ms', 'scaled ms'], show: (s) => 1e3 * s });
}

export function benchBirthDeath(): boolean {
  console.log('\nBirth-death-move steps on one thread, beside rmh with the same mix of proposals\n');
  const sampler = new BirthDeathSampler();
  const races = SETTINGS.map(({ label, model, given, steps }): Race => ({
    label,
    floor: BIRTH_DEATH_FLOOR,
    turn(round) {
      const rng = Rng.fromSeed(String(round));
      let points: Points = toPoints([], []);
      const run = (): number => (points = sampler.run(model, points, SWEEPS, rng)).x.length;
      const ours = timeRepeats(run, stepsIn(model, SWEEPS));
      return [ours, timeSpatstat('rmh.R', [...given, points.x.length, steps, round, SHARE_OF_MOVES])];
    },
  }));
  return runRaces(races, { headers: [SETTING_HEADER, 'Stipple ns', 'spatstat ns'], show: (s) => 1e9 * s });
}
