import { expect, it } from 'vitest';
import { render } from '../imaging/simulated.ts';
import { pairsOf, sum } from '../numeric/arrays.ts';
import { noiseLevel } from '../imaging/noise.ts';
import { Rng } from '../random/rng.ts';
import { Annealing } from './annealing.ts';
import { Arrangement } from './arrangement.ts';
import { DataTerm } from './data-term.ts';
import { pairEnergy } from './pair-term.ts';
import { Pyramid } from './pyramid.ts';
import { KINDS, shapeOf } from './shape.ts';
import { renderShapes, scatter } from './simulated.ts';

const SIZE = { width: 120, height: 100 };
const MODEL = {
  ...{ kinds: KINDS, minRadius: 0.5, maxRadius: 40, maxLength: 100 },
  ...{ threshold: 1, overlap: 10, attraction: 0.05, alignment: 0.3 },
  ...{ sign: 1, noise: 0, faintest: 0.01, level: 0 },
};
const termOf = (plane, changes = {}) => new DataTerm(new Pyramid(plane), { ...MODEL, ...changes });
const drawn = (shapes, lighting = {}) => renderShapes(SIZE, shapes, lighting, Rng.fromSeed('drawn'));

function fullEnergy(data, shapes) {
  const fits = shapes.map((shape) => data.fit(shape));
  return (
    sum(fits.map(({ energy }) => energy)) + sum(pairsOf(fits).map(([a, b]) => pairEnergy(data.model, a, b)))
  );
}

it('gives the data term of a circle on a tilted cone in closed form', () => {
  // Around a ring of radius r the tilt has variance (tilt r)^2 / 2. The borders' rings are 0.6 and 1.5 from the outline.
  const [steepness, tilt, noise] = [0.02, 0.0002, 0.01];
  const plane = render(SIZE, (x, y) => tilt * x - steepness * Math.hypot(x - 60, y - 50), { samples: 1 });
  const spread = (mean, ...radii) =>
    sum(radii.map((r) => (tilt * r) ** 2 / 2 + (steepness * (r - mean)) ** 2)) / 2;
  const variance =
    0.7 * spread(28.95, 29.4, 28.5) + 0.3 * spread(28.95, 0.35 * 28, 0.75 * 28) + spread(31.05, 30.6, 31.5);
  const outline = 60 * Math.PI;
  const misfit = Math.sqrt(variance + 0.01 ** 2 + (6 * noise) ** 2 / outline) / (2.1 * steepness);

  const { energy, weight } = termOf(plane, { threshold: 0.8, noise }).fit(shapeOf('circle', 60, 50, 30));
  expect(weight).toBeCloseTo(outline, 9);
  expect(energy / (outline * (misfit / 0.8 - 1) + 1.5)).toBeCloseTo(1, 2);
});

it('prefers the true form to its rivals, and the whole to its halves', () => {
  const [disc, bar] = [shapeOf('circle', 25, 25, 12), shapeOf('rectangle', 70, 70, 30, 6)];
  const data = termOf(drawn([disc, bar]));
  const truth = fullEnergy(data, [disc, bar]);
  for (const rival of [
    [shapeOf('rectangle', 25, 25, 10.6), bar],
    [disc, shapeOf('rectangle', 55, 70, 15, 6), shapeOf('rectangle', 85, 70, 15, 6)],
    [disc, shapeOf('strip', 70, 70, 24, 6)],
    [{ ...disc, x: 26 }, bar],
  ])
    expect(fullEnergy(data, rival)).toBeGreaterThan(truth + 5);
  expect(termOf(drawn([disc]), { sign: -1 }).fit(disc).energy).toBe(Infinity);
});

it('finds no shape along one edge', () => {
  const data = termOf(render(SIZE, (_, y) => (y < 50 ? 0.8 : 0.2)));
  for (const form of ['rectangle', 'strip'])
    expect(data.fit(shapeOf(form, 60, 45, 30, 5)).energy).toBe(Infinity);
});

it('changes the energy locally as the full sum does', () => {
  const rng = Rng.fromSeed('local');
  const truth = scatter(SIZE, { circles: 12, rectangles: 12, radius: [3, 9], gap: -0.3 }, rng);
  const data = termOf(drawn(truth));
  const arrangement = new Arrangement(data, truth);
  let accepted = 0;
  for (let step = 0; step < 250; step++) {
    const { marks } = arrangement;
    const removed = rng.uniform() < 0.5 && marks.length > 0 ? rng.index(marks.length) : -1;
    const near = truth[rng.index(truth.length)];
    const added = removed >= 0 && step % 2 ? undefined : { ...near, x: near.x + rng.between(-1, 1) };
    const after = fullEnergy(data, [...marks.filter((_, k) => k !== removed), ...(added ? [added] : [])]);
    expect(arrangement.propose(removed, added)).toBe(fullEnergy(data, marks) - after);
    if (after === Infinity) continue;
    arrangement.accept();
    accepted++;
    expect(arrangement.energy).toBe(after);
  }
  expect(accepted).toBeGreaterThan(200);
});

it('trades one shape for two as it settles, and never raises the energy', () => {
  const discs = [shapeOf('circle', 50, 50, 10), shapeOf('circle', 70, 50, 10)];
  const data = termOf(drawn(discs), { threshold: 2 });
  const both = shapeOf('rectangle', 60, 50, 18, 8.5);
  expect(data.fit(both).energy).toBeLessThan(0);
  const annealing = new Annealing(data, [both, ...discs], [both], Rng.fromSeed('settle'));
  for (let sweep = 0; sweep < 8; sweep++) {
    const before = annealing.arrangement.energy;
    annealing.settle(sweep);
    expect(annealing.arrangement.energy).toBeLessThanOrEqual(before);
  }
  const { marks, energy } = annealing.arrangement;
  expect(marks.map(({ form }) => form)).toEqual(['circle', 'circle']);
  expect(energy).toBe(fullEnergy(data, marks));
});

it('estimates the noise beside edges', () => {
  expect(noiseLevel(drawn([shapeOf('circle', 60, 50, 30)], { noise: 0.05 })) / 0.05).toBeCloseTo(1, 0.7);
});
