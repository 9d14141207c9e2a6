import { describe, expect, it } from 'vitest';
import { modelOf, UNIT_SQUARE } from '../../../validation/models.ts';
import { Rng } from '../../random/rng.ts';
import { PairBounds } from './pair-bounds.ts';
import { Past } from './past.ts';
import { ABSENT, PRESENT, UNKNOWN } from './status.ts';

/** The swap dynamics themselves, from a start at which each point is present with probability `share`. */
function follow({ births, length, idCount }, share, rng) {
  const present = Array.from({ length: idCount }, () => rng.uniform() < share);
  for (let at = length; at > 0; at -= births[at - 2] + 2) {
    const blockers = [...births.subarray(at - 2 - births[at - 2], at - 2)].filter((id) => present[id]);
    if (blockers.length === 1) present[blockers[0]] = false;
    present[births[at - 1]] = blockers.length <= 1;
  }
  return present.map((is) => (is ? PRESENT : ABSENT));
}

describe('PairBounds', () => {
  it.each([
    { beta: 40, gamma: 0, radius: 0.2 },
    { beta: 60, gamma: 0.3, radius: 0.25 },
    { beta: 25, gamma: 0.5, radius: 0.6 },
    { beta: 150, gamma: 0, radius: 0.25 },
  ])('holds whatever the start, long before the bounds close, at %o', (parameters) => {
    const [model, rng] = [modelOf(UNIT_SQUARE, parameters), Rng.fromSeed('sound')];
    const seen = new Set();
    for (let trial = 0; trial < 40; trial++) {
      const past = new Past();
      past.begin(model, rng);
      past.extend(model, rng, 150 * trial);
      const bounds = new PairBounds(past);
      bounds.decide(0, Infinity);
      for (const share of [0, 0.1, 0.3, 0.6, 1]) {
        const truth = follow(past, share, rng);
        expect(truth.filter((state, id) => ![state, UNKNOWN].includes(bounds.status[id]))).toEqual([]);
      }
      for (const status of bounds.status) seen.add(status);
    }
    expect([...seen]).toEqual(expect.arrayContaining([ABSENT, UNKNOWN]));
  });
});
