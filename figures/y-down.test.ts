import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import type { Figure } from './figure.ts';
import { dotsOver, surfacePlot } from './intensity-maps.ts';
import { PointMap } from './noise/map.ts';

const SIDE = 400;
const OUTLINE = [{ x: [0, 10, 10, 0, 0], y: [0, 0, 10, 10, 0] }];
const LOW_Y = { x: 5, y: 1 };

function drawn({ plot }: Pick<Figure, 'plot'>): Element {
  const { document } = parseHTML('<!doctype html><html></html>');
  return Plot.plot({ ...plot, document, width: SIDE, height: SIDE });
}

it.each([true, false])('puts a point of low y at the top of a map just if y runs down (%s)', (yDown) => {
  const map = new PointMap(OUTLINE, [LOW_Y]);
  const svg = drawn(map.frame(map.points([LOW_Y], 'dot', 'red', 2), yDown));
  expect(Number(svg.querySelector('circle').getAttribute('cy')) < SIDE / 2).toBe(yDown);
  const [, barY] = /,([\d.]+)\)/.exec(svg.querySelector('text').getAttribute('transform'));
  expect(Number(barY)).toBeGreaterThan(0.9 * SIDE);
});

it.each([true, false])('turns a surface and its marks together (%s)', (yDown) => {
  const surface = {
    x0: 0,
    x1: 10,
    y0: 0,
    y1: 10,
    columns: 1,
    rows: 5,
    bandwidth: 1,
    values: [1, 0, 0, 0, 0],
    yDown,
  };
  const svg = drawn(surfacePlot(surface, 1, dotsOver({ x: [LOW_Y.x], y: [LOW_Y.y] })));
  const markY = Number(
    / ([\d.]+)h0/.exec(svg.querySelector('[stroke-linecap="round"]').getAttribute('d'))[1],
  );
  const [, start, , row] = svg
    .querySelector('[shape-rendering="crispEdges"] > g')
    .getAttribute('transform')
    .match(/-?[\d.]+/g)
    .map(Number);
  expect(markY < SIDE / 2).toBe(yDown);
  expect(markY).toBeCloseTo(start + row / 2, 0);
});
