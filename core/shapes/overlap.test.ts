import { expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import { gapBetween, relativeOverlap, sharedArea } from './overlap.ts';
import { pairEnergy } from './pair-term.ts';
import { covers, degreesOf, shapeOf } from './shape.ts';

it.each([
  ['circle', 'circle'],
  ['circle', 'rectangle'],
  ['strip', 'circle'],
  ['rectangle', 'strip'],
])('gives a %s and a %s the shared area that counting points does', (...forms) => {
  const rng = Rng.fromSeed(forms.join());
  for (let pair = 0; pair < 10; pair++) {
    const [a, b] = forms.map((form) =>
      shapeOf(
        form,
        rng.between(-3, 3),
        rng.between(-3, 3),
        rng.between(1, 5),
        rng.between(1, 3),
        rng.between(0, 7),
      ),
    );
    let count = 0;
    for (let x = -8.95; x < 9; x += 0.1)
      for (let y = -8.95; y < 9; y += 0.1) count += covers(a, x, y) && covers(b, x, y);
    expect(Math.abs(sharedArea(a, b) - count / 100)).toBeLessThan(0.2);
    expect(sharedArea(b, a)).toBeCloseTo(sharedArea(a, b), 9);
  }
});

it('matches closed forms', () => {
  const square = shapeOf('rectangle', 0, 0, 1, 1);
  expect(sharedArea(square, { ...square, angle: Math.PI / 4 })).toBeCloseTo(8 * (Math.SQRT2 - 1), 10);
  expect(sharedArea(square, shapeOf('circle', 1, 1, 1))).toBeCloseTo(Math.PI / 4, 10);
  expect(relativeOverlap(shapeOf('circle', 0, 0, 9), square)).toBeCloseTo(1, 10);
  expect(gapBetween(square, shapeOf('rectangle', 5, 0, 1, 1, Math.PI / 4))).toBeCloseTo(4 - Math.SQRT2, 10);
});

it('gives the direction of the longer side, anticlockwise as seen', () => {
  expect(degreesOf(shapeOf('rectangle', 0, 0, 3, 1, Math.PI / 6))).toBeCloseTo(150);
  expect(degreesOf(shapeOf('rectangle', 0, 0, 1, 3, Math.PI / 6))).toBeCloseTo(60);
});

it('charges for overlap and misalignment, and rewards strips that join', () => {
  const weights = { overlap: 10, attraction: 0.1, alignment: 0.5 };
  const energy = (form, x, angle) =>
    pairEnergy(
      weights,
      { shape: shapeOf(form, 0, 0, 10, 2), weight: 40 },
      { shape: shapeOf(form, x, 0, 10, 2, angle), weight: 70 },
    ) / 40;
  expect(energy('rectangle', 18, 0)).toBeCloseTo(0.03 * (Math.E - 1), 6);
  expect(energy('strip', 18, 0)).toBeCloseTo(0.03 * (Math.E - 1) - 0.1, 6);
  expect(energy('strip', 22, Math.PI / 6)).toBeCloseTo(0.5 / 4, 6);
  expect(energy('strip', 13, Math.PI / 2)).toBeCloseTo(0.5, 6);
  expect(energy('rectangle', 13, Math.PI / 2)).toBe(0);
  expect(energy('strip', 40, Math.PI / 6)).toBe(0);
});
