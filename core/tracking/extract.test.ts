import { expect, it } from 'vitest';
import {
  DRIFT,
  expectNear,
  filterOf,
  modelWith,
  NOTHING,
  pairsOf,
  pointsOf,
  roundPart,
} from './fixtures/cases.ts';

/** A filter that has seen the detections `at(frame)` in frames 0 to 7. */
function following(at, settings = {}, particles = 0) {
  const filter = filterOf(modelWith({ motion: DRIFT, ...settings }), particles);
  for (let frame = 0; frame < 8; frame++) filter.step(pointsOf(at(frame)), frame > 0 ? 1 : undefined);
  return filter;
}

it.each([0, 1000])('lets a missed object coast for one frame, with %d particles', (particles) => {
  const filter = following((frame) => [[20 + 2 * frame, 50 - frame]], {}, particles);
  expectNear(pairsOf(filter.step(NOTHING, 1).positions).flat(), [36, 42], 0.3);
  expect(filter.mass).toBeLessThan(0.2);
  expect(filter.step(NOTHING, 1).positions.x).toHaveLength(0);
});

// Unseen, an object is still there with odds of survival * (1 - p) to 1 - survival.
it.each([
  { survival: 0.92, p: 0.9, count: 1 },
  { survival: 0.9, p: 0.9, count: 0 },
  { survival: 1, p: 1, count: 0 },
])('coasts $count objects at a survival of $survival and a detection of $p', ({ survival, p, count }) => {
  const filter = following(() => [[50, 50]], { survival, noise: { p } });
  expect(filter.step(NOTHING, 1).positions.x).toHaveLength(count);
});

it('does not coast out of the window', () => {
  expect(following((frame) => [[85 + 2 * frame, 50]]).step(NOTHING, 1).positions.x).toHaveLength(0);
});

it('gives two positions for two objects in one part', () => {
  const pair = [
    [50, 50],
    [50.6, 50],
  ];
  const filter = following(() => pair);
  const { positions } = filter.step(pointsOf(pair), 1);
  expect(filter.parts.filter(({ weight }) => weight > 0.5).map(({ weight }) => Math.round(weight))).toEqual([
    2,
  ]);
  expectNear(pairsOf(positions).flat(), pair.flat(), 0.3);
});

it('gives no position for likely clutter', () => {
  const { positions } = following(() => [[50, 50]]).step(
    pointsOf([
      [10, 90],
      [50, 50],
    ]),
    1,
  );
  expectNear(pairsOf(positions).flat(), [50, 50], 0.01);
});

it('gives two positions for two neighbours that share one detection', () => {
  const filter = filterOf(modelWith());
  filter.parts = [roundPart(1, [48, 50]), roundPart(1, [52, 50])];
  expect(filter.update(pointsOf([[50, 50]]), 0.95).positions.x).toHaveLength(2);
});

it('does not coast offspring that were never seen', () => {
  const filter = filterOf(modelWith({ spawn: 1, spawnSd: 10 }));
  filter.parts = [roundPart(1, [50, 50])];
  expectNear(pairsOf(filter.step(pointsOf([[50, 50]]), 1).positions).flat(), [50, 50], 1e-9);
});
