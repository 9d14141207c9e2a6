import { expect, it } from 'vitest';
import { outlineOf } from '../../analyses/index.ts';
import { boxOf } from '../pattern.ts';
import { Raster } from './raster.ts';

/** Each part is its weight, x, y, sdX, sdY and correlation. */
function draw(window: string, parts: number[][], background = 0) {
  const outline = outlineOf(window);
  const [weight, x, y, sdX, sdY, correlation] = [0, 1, 2, 3, 4, 5].map((k) => parts.map((part) => part[k]));
  const mixture = { weight, x, y, sdX, sdY, correlation, background };
  const { x0, x1, y0, y1, columns, rows, values } = new Raster(boxOf(outline), outline).surface(mixture);
  const [width, height] = [(x1 - x0) / columns, (y1 - y0) / rows];
  const integral = (f: (x: number, y: number) => number = () => 1) =>
    values.reduce((total, value, cell) => {
      const at = f(x0 + ((cell % columns) + 0.5) * width, y0 + (Math.floor(cell / columns) + 0.5) * height);
      return total + (value ?? 0) * at * width * height;
    }, 0);
  return { values, integral };
}

it.each([
  ['rect:0,100,0,37', 0.01, 36.99],
  ['disc:5000000,7000000,50', 5000020, 7000010],
  ['POLYGON((0 0,100 0,100 100,0 100,0 0),(40 40,60 40,60 60,40 60,40 40))', 38, 50],
])('keeps the mass of narrow parts, wide parts and the background in %s', (window, x, y) => {
  const parts = [
    [1, x, y, 0, 0, 0],
    [2.5, x, y, 1e-6, 1e-3, 1],
    [0.5, x, y, 30, 500, -0.9],
  ];
  expect(draw(window, parts, 3).integral()).toBeCloseTo(7, 9);
});

it("keeps a part's place and covariance", () => {
  const { integral } = draw('rect:0,100,0,80', [[1, 45, 38, 6, 8, -0.6]]);
  expect(integral((x) => x)).toBeCloseTo(45, 2);
  expect(integral((_, y) => y)).toBeCloseTo(38, 2);
  expect(integral((x, y) => (x - 45) * (y - 38)) / (6 * 8)).toBeCloseTo(-0.6, 1);
});

it('draws nothing outside the window, and only the tail of a part that has left it', () => {
  const { values } = draw('disc:0,0,1', [], 1);
  expect(values.filter((value) => value !== null).length / values.length).toBeCloseTo(Math.PI / 4, 2);
  expect(draw('rect:0,100,0,100', [[1, 110, 50, 10, 10, 0]]).integral()).toBeCloseTo(0.16, 2);
  expect(draw('rect:0,100,0,100', [[1, 1e9, -1e9, 1, 1, 0]]).integral()).toBe(0);
});
