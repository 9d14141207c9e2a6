import { expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import { Jumps } from './jumps.ts';

/** Points on the unit interval with intensity 12 x, whose births favour the other end. */
function sample(temperature) {
  const marks = [];
  let change;
  const logIntensity = (x) => (x === undefined ? 0 : Math.log(12 * x));
  const configuration = {
    marks,
    propose(removed, added) {
      change = () => marks.splice(Math.max(0, removed), Number(removed >= 0), ...(added ? [added] : []));
      return logIntensity(added) - logIntensity(marks[removed]);
    },
    accept: () => change(),
  };
  const births = { draw: (rng) => rng.uniform() ** 2, logDensity: (x) => -Math.log(2 * Math.sqrt(x)) };
  const redraw = (x, rng) => {
    const mark = births.draw(rng);
    return { mark, logRatio: births.logDensity(x) - births.logDensity(mark) };
  };
  const jumps = new Jumps(configuration, births, Rng.fromSeed('jumps'));
  const steps = 200_000;
  let [count, total] = [0, 0];
  for (let step = 0; step < steps; step++) {
    jumps.birthOrDeath(temperature);
    jumps.move(redraw, temperature);
    count += marks.length / steps;
    for (const x of marks) total += x / steps;
  }
  return { count, meanPlace: total / count };
}

it.each([1, 2])('draws the Poisson process that the density makes at temperature %d', (temperature) => {
  const power = 1 / temperature;
  const { count, meanPlace } = sample(temperature);
  expect(count / (12 ** power / (power + 1))).toBeCloseTo(1, 1.3);
  expect(meanPlace).toBeCloseTo((power + 1) / (power + 2), 2);
});
