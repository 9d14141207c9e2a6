import { expect, it } from 'vitest';
import { modelOf, UNIT_SQUARE } from '../../validation/models.ts';
import { toPoints } from '../geometry/points.ts';
import { Rng } from '../random/rng.ts';
import { Simulator } from './simulator.ts';

const model = modelOf(UNIT_SQUARE, { beta: 30, gamma: 0.3, radius: 0.05 });
const GIVEN = toPoints([0.5], [0.5]);

it.each([
  ['exchange', [true, true, false]],
  ['double-mh', [false, false, false]],
])('with %s, calls a draw exact only if it is perfect and no attempt was dropped for it', (method, exact) => {
  const requests = [];
  const drawPatterns = (batch) => (requests.push(...batch), [GIVEN, 'declined', 'unfinished']);
  const orders = Array(3).fill({ model, method, observed: GIVEN, sweeps: 5 });
  const drawn = [...new Simulator({ drawPatterns }).drawEach(orders, Rng.fromSeed('orders'))];
  expect(drawn.map((pattern) => pattern.exact)).toEqual(exact);
  expect(drawn.map(({ points }) => points.x.length > 10)).toEqual([false, true, true]);
  expect(new Set(requests.flatMap(({ seed }) => seed)).size).toBe(12);
  expect(requests[0].chain).toEqual(method === 'exchange' ? undefined : { start: GIVEN, sweeps: 5 });
});
