import { expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import { ShapeBirths } from './births.ts';
import { freedomOf, nudged, switchOfForm } from './moves.ts';
import { KINDS, shapeOf, turnBetween } from './shape.ts';

it('draws births with the density that it states', () => {
  // The mean of 1 / density over the draws that fall in a region is the region's volume.
  const candidates = [
    shapeOf('circle', 5, 5, 3),
    shapeOf('circle', 5.5, 5, 3),
    shapeOf('rectangle', 5, 5, 4, 3, 0.02),
  ];
  const model = { kinds: KINDS, level: 0, minRadius: 2, maxRadius: 5, maxLength: 10 };
  const births = new ShapeBirths({ width: 10, height: 10 }, model, candidates);
  const isNear = ({ x, y, along, across }, by) =>
    [x - 5, y - 5, across - 3].every((d) => Math.abs(d) < by) && along < 5;
  const regions = [
    [(s) => s.form === 'circle' && isNear(s, 0.6), 1.2 ** 3],
    [(s) => s.form === 'circle' && s.along > 2, 100 * 3],
    [
      (s) => s.form === 'rectangle' && isNear(s, 1) && s.along > 3 && Math.abs(turnBetween(0, s.angle)) < 0.2,
      16 * 0.4,
    ],
    [(s) => s.form === 'strip', 100 * 9 * Math.PI],
  ];
  const [rng, draws, volumes] = [Rng.fromSeed('births'), 100_000, regions.map(() => 0)];
  for (let draw = 0; draw < draws; draw++) {
    const shape = births.draw(rng);
    const volume = Math.exp(-births.logDensity(shape)) / draws;
    regions.forEach(([holds], k) => (volumes[k] += holds(shape) ? volume : 0));
  }
  regions.forEach(([, volume], k) => expect(volumes[k] / volume).toBeCloseTo(1, 1));
});

it('undoes each nudge by its opposite', () => {
  for (const shape of [shapeOf('circle', 1, 2, 3), shapeOf('rectangle', 1, 2, 5, 3, 1)]) {
    for (let way = 0; way < freedomOf(shape); way++) {
      const moved = nudged(shape, way, 0.7);
      expect(moved).not.toEqual(shape);
      for (const key of ['x', 'y', 'along', 'across', 'angle'])
        expect(nudged(moved, way, -0.7)[key]).toBeCloseTo(shape[key], 12);
    }
  }
});

it('switches form in proportion to the mass of each', () => {
  // Circles, rectangles and strips have masses 1, 2 and 1, with log-normal sizes and uniform angles.
  const logNormal = (size) =>
    -0.5 * (Math.log(size / 4) / 0.2) ** 2 - Math.log(size * 0.2 * Math.sqrt(2 * Math.PI));
  const logDensity = ({ form, along, across }) =>
    logNormal(along) +
    (form === 'circle' ? 0 : logNormal(across) + Math.log((form === 'strip' ? 1 : 2) / Math.PI));
  const [rng, steps, shares] = [Rng.fromSeed('switch'), 60_000, { circle: 0, rectangle: 0, strip: 0 }];
  let shape = shapeOf('circle', 0, 0, 4);
  for (let step = 0; step < steps; step++) {
    const size = () => 4 * Math.exp(0.2 * rng.normal());
    shape = shapeOf(shape.form, 0, 0, size(), size(), rng.between(0, Math.PI));
    const moved = switchOfForm(shape, rng);
    if (moved && rng.accepts(logDensity(moved.mark) - logDensity(shape) + moved.logRatio)) shape = moved.mark;
    shares[shape.form] += 1 / steps;
  }
  expect(Object.values(shares)).toEqual([0.25, 0.5, 0.25].map((share) => expect.closeTo(share, 1.5)));
});
