import { expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import { PointIndex } from './point-index.ts';
import { toPoints } from './points.ts';

const rng = Rng.fromSeed('index');
const uniforms = (count) => Array.from({ length: count }, () => rng.uniform());

it.each([
  ['scattered points', toPoints(uniforms(300), uniforms(300))],
  ['one far astray', toPoints([1e7, ...uniforms(299)], uniforms(300))],
  ['points on a line', toPoints(uniforms(50), Array(50).fill(0.5))],
  ['points that coincide', toPoints([1, 1, 1], [0, 0, 0])],
  ['one point', toPoints([0.3], [0.3])],
  ['none', toPoints([], [])],
])('searches %s as brute force does', (_, points) => {
  for (const includes of [() => true, (i) => i % 3 === 1]) {
    const index = new PointIndex(points, includes);
    for (let probe = 0; probe < 30; probe++) {
      const [x, y, reach] = [rng.between(-1, 2), rng.between(-1, 2), rng.uniform()];
      const distance = (i) => Math.hypot(points.x[i] - x, points.y[i] - y);
      const inOrder = [...points.x.keys()].filter(includes).sort((a, b) => distance(a) - distance(b));
      const found = [];
      index.forEachWithin(x, y, reach, (i) => found.push(i));
      expect(found.sort()).toEqual(inOrder.filter((i) => distance(i) <= reach).sort());
      expect(distance(index.nearest(x, y))).toBe(distance(inOrder[0]));
      expect(distance(index.nearest(x, y, inOrder[0]))).toBe(distance(inOrder[1]));
    }
  }
});
