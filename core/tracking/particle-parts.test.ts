import { expect, it } from 'vitest';
import { Rectangle } from '../geometry/rectangle.ts';
import {
  DRIFT,
  expectNear,
  filterOf,
  modelWith,
  pairsOf,
  runOver,
  simulate,
  STATIC,
  total,
  WALK,
} from './fixtures/cases.ts';

/** The Gaussian filter hardly merges here, as merging would add an error of its own. */
function bothFilters(model, frames, particles) {
  return [filterOf({ ...model, merge: 0.2 }), filterOf(model, particles)].map((filter) =>
    runOver(filter, frames),
  );
}

it.each([
  { motion: STATIC, particles: 2000 },
  { motion: WALK, particles: 2000 },
  { motion: DRIFT, particles: 8000 },
])('agrees with the Gaussian filter over many frames of $motion.kind motion', ({ motion, particles }) => {
  const model = modelWith({ motion });
  const [exact, drawn] = bothFilters(model, simulate(model, 25, 'agree'), particles);
  const meanGap = (pick) => {
    const [a, b] = [exact, drawn].map((run) => run.flatMap(pick));
    return total(a.map((value, k) => Math.abs(value - b[k]))) / a.length;
  };
  expect(meanGap(({ mass }) => mass)).toBeLessThan(0.03);
  expect(meanGap(({ clutterProbability }) => [...clutterProbability])).toBeLessThan(0.005);
  const gaps = exact.flatMap(({ positions }, k) =>
    pairsOf(positions).map(([x, y]) =>
      Math.min(1, ...pairsOf(drawn[k].positions).map(([u, v]) => Math.hypot(u - x, v - y))),
    ),
  );
  expect(gaps.length).toBeGreaterThan(50);
  // A tenth of the noise.
  expect(total(gaps) / gaps.length).toBeLessThan(0.1);
});

it.each([
  { ...WALK, sd: 10 },
  { ...DRIFT, sd: 1, speedSd: 10 },
])('keeps hold, with 100 particles, of objects whose $kind motion is ten times the noise', (motion) => {
  const model = modelWith({
    window: new Rectangle(0, 2000, 0, 2000),
    noise: { lambda: 2e-6 },
    initial: 10,
    motion,
  });
  const [exact, drawn] = bothFilters(model, simulate(model, 15, 'fast'), 100).map((run) =>
    total(run.map(({ mass }) => mass)),
  );
  expectNear([drawn / exact], [1], 0.03);
});
