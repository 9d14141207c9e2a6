import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  cellCounter,
  collection,
  contentsOf,
  damaged,
  doubles,
  EVERYWHERE,
  expectReadOrRefused,
  feature,
  file,
  pairs,
  pairsOf,
  quarters,
  read,
  roi,
  square,
  zip,
  type Pair,
} from '../fixtures/files.ts';
import { readOutline } from '../outline.ts';

const areaOf = (body: string | Uint8Array, regions?: string[]) =>
  readOutline(file('o', body), { regions }).window.area;
const wkt = (points: readonly Pair[]) => points.map((point) => point.join(' '));
const QUPATH = collection([
  feature('Polygon', [square(0, 0, 50)], { objectType: 'annotation', classification: { name: 'Tumor' } }),
  feature('Polygon', [square(60, 0, 20)], { objectType: 'annotation', name: 'Gap' }),
  feature('Polygon', [square(10, 10, 2)], { objectType: 'cell', classification: { names: ['CD3', 'CD8'] } }),
  feature('Polygon', [square(20, 30, 4)], { objectType: 'cell', classification: { name: 'Other' } }),
  feature('Point', [70, 5], { objectType: 'annotation' }),
]);

const WRITERS: [string, fc.Arbitrary<number>, (points: Pair[]) => string | Uint8Array][] = [
  ['GeoJSON features', doubles, (points) => collection(points.map((point) => feature('Point', point)))],
  ['a bare MultiPoint', doubles, (coordinates) => JSON.stringify({ coordinates, type: 'MultiPoint' })],
  [
    'a feature a line',
    doubles,
    (points) => points.map((point) => JSON.stringify(feature('Point', [...point, 9]))).join('\n'),
  ],
  [
    'WKT points',
    doubles,
    (points) =>
      wkt(points)
        .map((point) => `POINT Z (${point} 9)`)
        .join('\r\n'),
  ],
  [
    'a WKT collection',
    doubles,
    (points) => `GEOMETRYCOLLECTION(MULTIPOINT((${wkt(points).join('), (')})), POINT EMPTY)`,
  ],
  [
    'a column of WKT',
    doubles,
    (points) =>
      `id,geometry\n${wkt(points)
        .map((point, i) => `${i},"MULTIPOINT (${point})"`)
        .join('\n')}`,
  ],
  ['Cell Counter', doubles, (points) => cellCounter([], points)],
  ['a ROI of floats', quarters, (points) => roi('points', points)],
  ['a ROI of a wide image', fc.integer({ min: 0, max: 60000 }), (points) => roi('points', points)],
  [
    'a RoiSet of squares',
    quarters,
    (points) =>
      zip({
        'line.roi': roi('line', square(0, 0, 1)),
        ...Object.fromEntries(
          [...points, ...points].map(([x, y], i) => [`c${i}.roi`, roi('polygon', square(x - 1, y - 1, 2))]),
        ),
      }),
  ],
];

describe.each(WRITERS)('%s', (name, value, write) => {
  it('gives back the points that were written', () =>
    fc.assert(
      fc.asyncProperty(pairs(value), async (points) => {
        const data = await read(write(points), EVERYWHERE, { coordinates: 'planar' });
        expect(pairsOf(data)).toEqual(name.includes('RoiSet') ? [...points, ...points] : points);
      }),
      { seed: 1, numRuns: 20 },
    ));

  it('is read or refused when damaged', () =>
    expectReadOrRefused(
      damaged(
        write([
          [1.5, 2],
          [30, 4],
          [5, 60],
        ]),
      ),
      60,
    ));
});

it.each([
  ['QuPath', QUPATH],
  ['a freehand ROI', roi('freehand', [...square(0, 0, 9), [-1, 4]])],
  ['an oval', roi('oval', square(0, 0, 9))],
  ['a composite ROI', roi('rectangle', [], { path: [0, 0, 0, 1, 9, 0, 3, 9, 9, 5, 9, 0, 9, 4] })],
  ['WKT polygons', 'MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0)), ((20 0, 29 0, 29 9, 20 0)))\nPOINT (1 1)'],
])('reads or refuses %s when damaged', (_, body) => expectReadOrRefused(damaged(body), 60));

describe('QuPath', () => {
  it('gives the cells, in the annotation that holds them, with y down', async () => {
    const data = await read(QUPATH);
    expect([pairsOf(data), data.yDown]).toEqual([
      [
        [11, 11],
        [22, 32],
      ],
      true,
    ]);
    expect(data.replicates[0].window).toBe('POLYGON ((0 0, 50 0, 50 50, 0 50, 0 0))');
    expect(data.warnings.join('\n')).toMatch(
      /2 outlines and 1 point annotation gave no.*--where classification=.*window is feature 1 "Tumor"/s,
    );
  });

  it('keeps a class, or the point annotations', async () => {
    const kept = async (column: string, value: string) =>
      pairsOf(await read(QUPATH, EVERYWHERE, { where: [{ column, value }] }));
    expect(await kept('Classification', 'cd3: cd8')).toEqual([[11, 11]]);
    expect(await kept('objectType', 'annotation')).toEqual([[70, 5]]);
    await expect(kept('classification', 'CD4')).rejects.toThrow(/no points.*0 of 5 were kept.*"Tumor"/);
  });

  it('asks which outline is the window, and may be its own', async () => {
    expect(() => areaOf(QUPATH)).toThrow(/any of 2 outlines.*1 "Tumor", 2 "Gap".*--regions/);
    expect([['tumor'], ['2'], ['all']].map((regions) => areaOf(QUPATH, regions))).toEqual([2500, 400, 2900]);
    expect(pairsOf(await read(QUPATH, 'f', { regions: ['Tumor'] }))).toHaveLength(2);
    await expect(read(QUPATH, undefined, { regions: ['Gap'] })).rejects.toThrow(
      /outside the window: feature 3.*--clip/,
    );
  });
});

describe('ImageJ', () => {
  it('reads rectangles, ovals and holes as windows', () => {
    expect(areaOf(roi('rectangle', square(2, 3, 10)))).toBe(100);
    expect(areaOf(roi('oval', square(2, 3, 20))) / (100 * Math.PI)).toBeCloseTo(1, 3);
    const ring = (corners: Pair[]) => [...corners.flatMap((corner, i) => [Math.sign(i), ...corner]), 4];
    expect(
      areaOf(roi('rectangle', [], { path: [...ring(square(0, 0, 10)), ...ring(square(2, 2, 3))] })),
    ).toBe(91);
  });

  it('mends a freehand outline that overshoots its start, and says so', () => {
    const drawn = roi('freehand', [
      [-1, 0],
      [1, 0],
      [100, 0],
      [100, 100],
      [0, 100],
      [0, 1],
      [0, -1],
    ]);
    const { window, warnings } = readOutline(file('o', drawn));
    expect([window.area, warnings]).toEqual([1e4, [expect.stringContaining('crossed itself')]]);
  });

  it('parts counters and marker types on request, and otherwise says that it pooled them', async () => {
    const counted = roi('points', square(0, 0, 4), { counters: [0, 1, 1, 1] });
    expect(contentsOf(await read(counted, EVERYWHERE, { sampleColumn: 'counter' }))).toEqual([
      '0/null/1',
      '1/null/3',
    ]);
    const markers = cellCounter([[1, 2]], [], [[3, 4]]);
    expect((await read(markers)).warnings[0]).toMatch(/every type.*"1", "3".*--where type=1/);
    expect(contentsOf(await read(markers, EVERYWHERE, { groupColumn: 'type' }))).toEqual(['1/1/1', '3/3/1']);
  });
});

it('reads numbers in quotes, and the NaN that Python and QuPath write', async () => {
  const features = [
    feature('Point', ['100.5', 2], { name: 'NaN', area: 'nan' }),
    feature('Point', ['nan', 'nan']),
    feature('Point', [400, 4]),
  ];
  const data = await read(collection(features).replaceAll('"nan"', 'NaN'));
  expect([pairsOf(data), data.warnings[0]]).toEqual([
    [
      [100.5, 2],
      [400, 4],
    ],
    expect.stringMatching(/skipped: feature 2$/),
  ]);
});

it('takes a hole into account in a centroid', async () => {
  const shapes = [
    feature('Polygon', [square(100, 100, 4), square(100.5, 100.5, 2)]),
    feature('Polygon', [square(200, 200, 2)]),
  ];
  const [[x, y]] = pairsOf(await read(collection(shapes)));
  expect([x, y]).toEqual([expect.closeTo(102 + 1 / 6, 10), expect.closeTo(102 + 1 / 6, 10)]);
});

it.each([
  [collection([feature('Point', [1, 'two'])]), 'feature 1: a position does not start with two numbers'],
  [collection([feature('Polygon', [[1, 2]])]), 'not nested as its type requires'],
  [QUPATH.slice(0, -9), 'damaged or was cut short'],
  [cellCounter([[1, 2]]).slice(0, -9), 'damaged or was cut short'],
  [roi('points', square(0, 0, 1)).subarray(0, 70), 'damaged or was cut short'],
  ['WKT,id\nunknown,1\nPOINT (3 4),2', 'row 2: "unknown" is not WKT'],
  ['POINT (1 2)\nPIONT (3 4)', '"PIONT (3 4)" is not WKT'],
  [roi('polygon', square(0, 0, 4)), 'not a table of points'],
])('names the fault of file %#', (body, message) => expect(read(body)).rejects.toThrow(message));
