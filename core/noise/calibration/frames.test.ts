import { expect, it } from 'vitest';
import { InputError } from '../../errors.ts';
import { toPoints } from '../../geometry/points.ts';
import { mapped, rounded, sprucePlot } from '../fixtures/plots.ts';
import { requireOneFrame } from './frames.ts';

const PLOT = sprucePlot(1);
const SIDE = PLOT.window.bounds.x1;
const seenAs = (move) => ({ ...PLOT, observed: mapped(PLOT.observed, move) });

function cornerOf(plot, share) {
  const { x, y } = plot.observed;
  const inside = (_, j) => Math.max(x[j], y[j]) < share * plot.window.bounds.x1;
  return { ...plot, observed: toPoints(x.filter(inside), y.filter(inside)) };
}

it.each([
  [
    'metres against pixels',
    (x, y) => [0.15 * x, 0.15 * y],
    /different units.*the true ones spread 6\.\d+ times/,
  ],
  [
    'feet against metres',
    (x, y) => [3.28 * x, 3.28 * y],
    /different units.*the observed ones spread 3\.\d+ times/,
  ],
  ['a flipped y', (x, y) => [x, SIDE - y], /y reversed/],
  ['a negated y', (x, y) => [x, -y], /y reversed/],
  ['swapped axes', (x, y) => [y, x], /x and y swapped\./],
  ['a turn', (x, y) => [y, SIDE - x], /a quarter turn anticlockwise/],
  ['a far origin', (x, y) => [x + 5e5, y - 7000], /moved by about \((-499999|-500000), (6999|7000|7001)\)/],
])('refuses %s', (_, move, cause) => {
  expect(() => requireOneFrame(seenAs(move))).toThrow(cause);
  expect(() => requireOneFrame(seenAs(move))).toThrow(InputError);
});

it('refuses another place', () => {
  const observed = mapped(sprucePlot(2).observed, (x, y) => [x + 3 * SIDE, y]);
  expect(() => requireOneFrame({ ...PLOT, observed })).toThrow(/lie apart/);
});

it('returns a bias of about a spacing, which the circles alone would miss', () => {
  const { x, y } = requireOneFrame(seenAs((u, v) => [u + 30, v - 20]));
  expect(Math.hypot(x - 30, y + 20)).toBeLessThan(1.5);
});

it.each([
  ['the spruces', (seed) => sprucePlot(seed)],
  ['heavy thinning', (seed) => sprucePlot(seed, { p: 0.15, lambda: 0 })],
  [
    'many ghosts and wide errors in whole pixels',
    (seed) => rounded(sprucePlot(seed, { lambda: 0.003, sigma1: 8, sigma2: 8 }, 60)),
  ],
  ['a corner of the ground', (seed) => cornerOf(sprucePlot(seed), 0.3)],
  ['a quarter of it, with wide errors', (seed) => cornerOf(sprucePlot(seed, { sigma1: 8, sigma2: 8 }), 0.5)],
  ['a handful of points', (seed) => sprucePlot(seed, {}, 1 + seed)],
])('accepts %s', (_, plotFrom) => {
  for (let seed = 0; seed < 6; seed++) expect(() => requireOneFrame(plotFrom(seed))).not.toThrow();
});
