import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseWindow } from '../../core/geometry/window-text.ts';
import { collection, feature, file, pairsOf, read, square, type Pair } from '../fixtures/files.ts';
import { toAppended, toFrameDataset } from '../frames.ts';
import { readAnyUpload, readFrameUpload } from '../upload.ts';

const RADIANS = Math.PI / 180;
const lonLat = (points: readonly Pair[]) => `lon,lat\n${points.join('\n')}`;
const PLOT = square(6.564, 46.279, 0.001);

/** Metres in a degree east and north, from the radii of curvature of WGS 84. */
function degreeAt(lat: number): Pair {
  const [a, e2] = [6378137, 0.00669437999014];
  const w = Math.sqrt(1 - e2 * Math.sin(lat * RADIANS) ** 2);
  return [(a / w) * Math.cos(lat * RADIANS) * RADIANS, ((a * (1 - e2)) / w ** 3) * RADIANS];
}

it('keeps distances and areas anywhere, and points on the boundary in their window', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: -1799, max: 1799 }),
      fc.integer({ min: -800, max: 800 }),
      fc.constantFrom(0.001, 0.05),
      async (i, j, side) => {
        const [lon, lat] = [i / 10, j / 10];
        const points: Pair[] = [
          [lon, lat + 0.37 * side],
          [lon + side, lat + 0.37 * side],
          [lon + 0.3 * side, lat],
          [lon + 0.3 * side, lat + side],
          ...square(lon, lat, side),
        ];
        const data = await read(lonLat(points), `rect:${lon},${lon + side},${lat},${lat + side}`, {
          decimal: '.',
        });
        const [west, east, south, north] = pairsOf(data);
        const apart = (a: Pair, b: Pair) => Math.hypot(a[0] - b[0], a[1] - b[1]) / side;
        const [width, height] = degreeAt(lat + side / 2);
        expect(apart(west, east) / degreeAt(lat + 0.37 * side)[0]).toBeCloseTo(1, 4);
        expect(apart(south, north) / height).toBeCloseTo(1, 4);
        expect(parseWindow(data.replicates[0].window).area / (width * height * side ** 2)).toBeCloseTo(1, 4);
        expect(data.warnings).toEqual([expect.stringMatching(/projected to metres.*\+proj=laea/)]);
      },
    ),
    { seed: 1, numRuns: 40 },
  ));

it('gives the same metres however the degrees were saved', async () => {
  const expected = pairsOf(
    await read(
      lonLat([
        [-6.5, 46.25],
        [-6.51, 46.26],
      ]),
    ),
  ).flat();
  const saved = [
    read(`Latitude (°);Longitude (°)\n46°15'N;6°30'00"W\n46° 15' 36" N;6,51° W`),
    read('lat,long\n46.25,-6.5\n46.26,-6.51', undefined, { columns: ['lat', 'long'] }),
    read('x,y\n-6.5,46.25\n-6.51,46.26', undefined, { coordinates: 'lonlat' }),
    read('SRID=4326;MULTIPOINT (-6.5 46.25, -6.51 46.26)'),
    read(
      collection([
        feature('MultiPoint', [
          [-6.5, 46.25],
          [-6.51, 46.26],
        ]),
      ]),
    ),
  ];
  for (const data of await Promise.all(saved))
    expect(pairsOf(data).flat()).toEqual(expected.map((value) => expect.closeTo(value, 5)));
});

it('crosses the 180th meridian', async () => {
  const [[west], [east]] = pairsOf(
    await read(
      lonLat([
        [179.9995, -17],
        [-179.9995, -17.001],
      ]),
    ),
  );
  expect(east - west).toBeCloseTo(degreeAt(17)[0] / 1000, 2);
});

it('puts near patterns on one map, and far ones on their own', async () => {
  const files = [PLOT, PLOT.slice(1), square(-70, -33, 0.001)].map((points, i) =>
    file(`${i}`, lonLat(points)),
  );
  const data = await readAnyUpload(files, 'hull');
  expect(pairsOf(data, 1)).toEqual(pairsOf(data, 0).slice(1));
  expect(data.warnings).toEqual([
    expect.stringContaining('convex hull'),
    expect.stringMatching(/^0, 1: longitude/),
    expect.stringMatching(/^2: longitude/),
  ]);
});

it('follows a window in degrees, and takes a disc in metres', async () => {
  const outline = file('o', collection([feature('Polygon', [PLOT])]));
  const { replicates } = await readAnyUpload([file('p', 'x,y\n6.5645,46.2795'), outline], 'o');
  expect(parseWindow(replicates[0].window).area / 8567).toBeCloseTo(1, 2);
  await expect(readAnyUpload([file('p', 'x,y\n974353,6581642'), outline], 'o')).rejects.toThrow(
    /row 2.*not a longitude/,
  );
  expect(
    parseWindow((await read(lonLat(PLOT), 'disc:6.5645,46.2795,70')).replicates[0].window).area,
  ).toBeCloseTo(4900 * Math.PI);
});

it('projects frames, but does not append them to a map that it cannot know', async () => {
  const frames = readFrameUpload([file('f', 'frame,lon,lat\n1,6.5,46\n2,6.501,46.001')], {}, {});
  const { replicates } = toFrameDataset(frames, undefined);
  expect(replicates[1].y[0] - replicates[0].y[0]).toBeCloseTo(degreeAt(46)[1] / 1000, 2);
  expect(() => toAppended(frames)).toThrow('cannot be appended');
});

it.each([
  ['x,y\n6.5641,46.2792\n6.5645,46.2797', /--coordinates lonlat/],
  [collection([feature('MultiPoint', square(0.1, 0.1, 0.8))]), /--coordinates lonlat/],
  [
    collection([feature('MultiPoint', PLOT)], {
      crs: { properties: { name: 'urn:ogc:def:crs:EPSG::2154' } },
    }),
    /^$/,
  ],
  [collection([feature('MultiPoint', square(20, 30, 40))]), /^$/],
  ['x,y,lon,lat\n6.5,46,1,2\n9,52,3,4', /^$/],
])('leaves file %# on its plane', async (text, warning) => {
  const { warnings, replicates } = await read(text, 'rect:0,99,0,99');
  expect(warnings.join()).toMatch(warning);
  expect(replicates[0].window).toBe('rect:0,99,0,99');
});

it.each([
  [
    collection([feature('MultiPoint', square(20, 30, 40))]),
    undefined,
    /--coordinates lonlat or --coordinates planar/,
  ],
  [lonLat(PLOT), 'rect:0,80,0,80', /the window is not; give it in degrees/],
  [
    lonLat([
      [0, 0],
      [170, 50],
    ]),
    undefined,
    /too much of the globe/,
  ],
])('refuses file %#', (text, window, message) => expect(read(text, window)).rejects.toThrow(message));
