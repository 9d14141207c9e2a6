import { expect, it } from 'vitest';
import { Rectangle } from '../geometry/rectangle.ts';
import { estimateMotion } from './estimate-motion.ts';
import { modelWith, simulate, STATIC } from './fixtures/cases.ts';

const SCENE = { window: new Rectangle(0, 500, 0, 500), noise: { lambda: 2e-5 }, initial: 20, birth: 1 };
const DRIFTING = { kind: 'constant-velocity', sd: 0.5, speedSd: 4 };

function estimated(motion, given = {}, frames = 12) {
  const model = modelWith({ ...SCENE, motion });
  return estimateMotion(model, given, simulate(model, frames, 'motion'));
}

function expectWithin(factor, actual, expected) {
  expect(actual).toBeGreaterThanOrEqual(expected / factor);
  expect(actual).toBeLessThanOrEqual(expected * factor);
}

it.each([
  STATIC,
  { kind: 'random-walk', sd: 0.8, speedSd: 0 },
  { kind: 'random-walk', sd: 6, speedSd: 0 },
  DRIFTING,
])('recovers $kind motion with an sd of $sd', (motion) => {
  const { kind, sd, speedSd } = estimated(motion);
  expect(kind).toBe(motion.kind);
  // The candidates are a factor of 2 apart for a change in velocity, and its root for a step.
  expectWithin(motion === DRIFTING ? 2 : Math.SQRT2, sd, motion.sd);
  expectWithin(Math.SQRT2, speedSd, motion.speedSd);
});

it('keeps what is given', () => {
  expect(estimated(DRIFTING, { kind: 'static' })).toEqual(STATIC);
  expect(estimated(DRIFTING, { sd: 3 })).toEqual({ kind: 'random-walk', sd: 3, speedSd: 0 });
  expect(estimated(DRIFTING, DRIFTING)).toEqual(DRIFTING);
  const partial = { kind: 'constant-velocity', speedSd: 5 };
  expect(estimated(DRIFTING, partial, 5)).toMatchObject(partial);
});

it('assumes steps of twice the noise from a single frame', () => {
  expect(estimated(DRIFTING, {}, 1)).toEqual({ kind: 'random-walk', sd: 2, speedSd: 0 });
});
