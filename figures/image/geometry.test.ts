import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { rayOf } from '../../core/imaging/camera.ts';
import { onPlane, slopeOf } from '../../core/orientation/slope.ts';
import { matrixOf } from '../../core/texture/warp.ts';
import { shadedCells } from './cell-map.ts';
import { gaugeOf } from './gauge.ts';
import { dots } from './layers.ts';
import { overlaid } from './overlay.ts';
import { cornersOf } from './shape-maps.ts';
import { markEllipses } from './texture-maps.ts';

const box = { x0: 0, x1: 200, y0: 0, y1: 100 };
const close = (values) => values.map((value) => expect.closeTo(value, 6));

function pathsOf(yDown, layer, view = box) {
  const { document } = parseHTML('<html></html>');
  const svg = Plot.plot({
    ...overlaid({ box, yDown }, [layer], view).plot,
    document,
    width: 404,
    height: 300,
  });
  return [...svg.querySelectorAll('path')].map((path) => path.getAttribute('d'));
}

it('draws to scale, with y down or up', () => {
  const layer = dots({ x: [50], y: [10] }, 'red');
  expect([pathsOf(true, layer)[0], pathsOf(false, layer)[0]]).toEqual(['M100.0 20.0h0', 'M100.0 180.0h0']);
});

it('enlarges a part of the ground', () => {
  const view = { x0: 40, x1: 60, y0: 5, y1: 15 };
  expect(pathsOf(true, dots({ x: [50], y: [10] }, 'red'), view)[0]).toBe('M200.0 100.0h0');
});

it('draws every point of a great crowd, in few elements', () => {
  const x = Array.from({ length: 100_000 }, (_, i) => i / 1000);
  const paths = pathsOf(true, dots({ x, y: x }, 'red'));
  expect(paths.join('').match(/M/g)).toHaveLength(100_000);
  expect(paths.length).toBeLessThan(500);
});

it.each([true, false])('lays a true circle on the plane, off the optical axis (y down: %s)', (yDown) => {
  const plane = { slant: 40, tilt: 70 };
  const { disc, stick } = gaugeOf(plane, { focal: 300, principal: [60, 30] }, box, yDown);
  const camera = { focal: 300, principal: { x: 60, y: 30 }, distortion: [], yUp: !yDown };
  const lying = (x, y) => onPlane(slopeOf(plane), rayOf(camera, x, y).x, rayOf(camera, x, y).y);
  const foot = lying(stick.x[0], stick.y[0]);
  const radii = disc.x
    .map((x, i) => lying(x, disc.y[i]))
    .map(({ x, y }) => Math.hypot(x - foot.x, y - foot.y));
  expect(radii).toEqual(close(radii.map(() => radii[0])));
  expect([stick.x[1] > stick.x[0], stick.y[1] < stick.y[0]]).toEqual([true, yDown]);
});

it("outlines a texture's mark by the chain's own warp", () => {
  const marks = { x: [0], y: [0], scaleX: [2], scaleY: [0.5], rotation: [30], shear: [0.4], atomSize: 2 };
  const [a, b, c, d] = matrixOf({
    logScaleX: Math.LN2,
    logScaleY: -Math.LN2,
    rotation: Math.PI / 6,
    shear: 0.4,
  });
  expect(markEllipses(marks)[0].axes.flat()).toEqual(close([a, c, -b, -d]));
});

it('turns shapes anticlockwise as seen', () => {
  const { x, y } = cornersOf({ kind: 'line', x: 0, y: 0, length: 4, width: 1, angle: 30 });
  expect([x[1], y[1]]).toEqual(close([Math.sqrt(3), -1]));
});

it('keys only the classes that have cells', () => {
  const { legend } = shadedCells({ ...box, columns: 2, rows: 2 }, [-3, null, 41, 44], {
    leastSpan: 12,
    unit: '°',
  });
  expect(legend.map(({ label }) => label)).toEqual(['−10 to 0°', '40 to 50°']);
});
