import { expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import { total } from './fixtures/cases.ts';
import { mergeGroups } from './merge.ts';

/** With the covariance L L', for a random lower triangle L. Some means lie outside the bounds. */
function randomPart(id, size, rng) {
  const [axes, scale] = [[...Array(size).keys()], Math.exp(rng.between(-1, 2))];
  const lower = axes.map((i) =>
    axes.map((j) => scale * (j < i ? rng.normal() : j === i ? rng.between(0.3, 1) : 0)),
  );
  const covariance = lower.map((a) => lower.map((b) => total(a.map((value, k) => value * b[k]))));
  const mean = axes.map((axis) => (axis < 2 ? rng.between(-10, 60) : rng.normal()));
  return { id, weight: rng.uniform(), mean, covariance, lower };
}

function squaredDistance({ mean, lower }, to) {
  const standard = [];
  lower.forEach((row, i) =>
    standard.push((to[i] - mean[i] - total(standard.map((z, j) => z * row[j]))) / row[i]),
  );
  return total(standard.map((z) => z * z));
}

/** Vo and Ma's rule: the heaviest part left takes all that are near it, by their own covariances. */
function naiveGroups(parts, threshold) {
  const groups = [];
  for (let left = parts; left.length > 0;) {
    const { mean } = left.reduce((a, b) => (b.weight > a.weight ? b : a));
    const group = left.filter((part) => squaredDistance(part, mean) <= threshold);
    groups.push(group);
    left = left.filter((part) => !group.includes(part));
  }
  return groups;
}

it.each([
  [2, 2],
  [2, 0.5],
  [4, 2],
  [4, 4],
  [2, 0],
])('groups as the quadratic algorithm does, in %d dimensions within %d', (size, reach) => {
  const rng = Rng.fromSeed('merge', size, reach);
  const parts = Array.from({ length: 250 }, (_, id) => randomPart(id, size, rng));
  const ids = (groups) => groups.map((group) => group.map(({ id }) => id).sort());
  const groups = mergeGroups(parts, reach, { x0: 0, x1: 50, y0: 0, y1: 50 });
  expect(ids(groups)).toEqual(ids(naiveGroups(parts, reach ** 2)));
  expect(groups.length < parts.length).toBe(reach > 0);
});
