import { afterAll, describe, expect, it } from 'vitest';
import type { Pattern } from '../../../core/geometry/pattern.ts';
import { Polygon } from '../../../core/geometry/polygon.ts';
import { parseWindow } from '../../../core/geometry/window-text.ts';
import { evenlySpaced } from '../../../core/numeric/arrays.ts';
import { Rng } from '../../../core/random/rng.ts';
import { patternOf, regularPolygon, uniformPattern } from '../../../core/summaries/fixtures/patterns.ts';
import { meanIntensityMap } from '../../../core/summaries/intensity-map.ts';
import { summariesOfEach } from '../../../core/summaries/many-datasets.ts';
import { SOFTWARE_GPU_ENV } from '../../../testing/gpu.ts';
import { acceleratorOver } from '../accelerator.ts';
import { Gpu } from '../gpu.ts';
import type { Operation } from '../kernel.ts';
import { summaryAgreements } from './agreement.ts';
import { findNearest } from './nearest.ts';
import { sumPairs } from './pairs.ts';

const gpu = await Gpu.open(SOFTWARE_GPU_ENV);
afterAll(() => gpu.close());

/** Only a compute thread can block on the GPU. So this runs `work` again with each new answer, until it has them all. */
async function onGpu(work) {
  const answers: unknown[] = [];
  for (;;) {
    let [asked, wanted] = [0, undefined as Operation<unknown> | undefined];
    const accelerator = acceleratorOver((operation) => {
      if (asked < answers.length) return answers[asked++];
      wanted = operation;
      throw new Error('unanswered');
    });
    try {
      return { result: work(accelerator), answers };
    } catch (error) {
      if (!wanted) throw error;
      answers.push(await gpu.perform(wanted));
    }
  }
}

/** Relative to the largest value. Each must be undefined just where the other is. */
function gapBetween(actual: Float64Array, expected: Float64Array): number {
  expect([...actual].map(Number.isNaN)).toEqual([...expected].map(Number.isNaN));
  const greatest = (values: Float64Array) => Math.max(0, ...values.filter(Number.isFinite).map(Math.abs));
  return greatest(expected.map((value, k) => value - actual[k])) / (greatest(expected) || 1);
}

const HOLED = 'POLYGON ((0 0, 2 0, 2 1, 1.3 1, 1.3 2, 0 2), (0.3 0.3, 0.8 0.3, 0.8 0.8, 0.3 0.8))';
const shifted = ({ rings }) =>
  new Polygon(rings.map(({ x, y }) => ({ x: x.map((at) => at + 1e6), y: y.map((at) => at - 1e6) })));
const WINDOWS = {
  rectangle: parseWindow('rect:0,3,0,1'),
  disc: parseWindow('disc:0,0,1'),
  'polygon with a hole': parseWindow(HOLED),
  'rectangle at 1e6': parseWindow('rect:1e6,1000002,1e6,1000002'),
  'disc at 1e6': parseWindow('disc:1e6,1e6,1'),
  'polygon with a hole at 1e6': shifted(parseWindow(HOLED)),
  '100-gon at 1e6': regularPolygon(100, 1e6),
};
const FUNCTIONS = ['K', 'L', 'G', 'F', 'J'] as const;
const rng = Rng.fromSeed('summaries');
const R = evenlySpaced(0, 0.6, 25);

async function expectCurvesOfCpu(datasets: Pattern[][], r = R) {
  const { result, answers } = await onGpu((device) => summariesOfEach(datasets, FUNCTIONS, r, 400, device));
  summariesOfEach(datasets, FUNCTIONS, r, 400).forEach((expected, d) => {
    for (const name of FUNCTIONS)
      expect(gapBetween(result[d][name], expected[name]!), name).toBeLessThan(1e-4);
  });
  return answers.flat().filter((answer) => answer === 'declined').length;
}

describe.each(Object.entries(WINDOWS))('in a %s', (_, window) => {
  const patterns = [0, 1, 7, 150].map((count) => uniformPattern(window, count, rng));

  it("gives the CPU's curves", async () => {
    expect(await expectCurvesOfCpu(patterns.map((pattern) => [pattern]))).toBe(0);
  });

  it("gives the CPU's intensity map", async () => {
    const map = (accelerator?) => meanIntensityMap(patterns, 12, { bandwidth: 0.15, accelerator }).values;
    const { result, answers } = await onGpu(map);
    expect(answers).toEqual([[expect.any(Float64Array), expect.any(Float64Array)]]);
    expect(gapBetween(result, map())).toBeLessThan(1e-5);
  });
});

it('pools patterns in different windows', async () => {
  const dataset = () => Object.values(WINDOWS).map((window) => uniformPattern(window, 30, rng));
  expect(await expectCurvesOfCpu([dataset(), dataset()])).toBe(0);
});

it('weighs points that rounding puts on or beyond the outline, and distances beyond the window', async () => {
  const x = [1e-9, 2 - 1e-9, 0.3 - 1e-9, 0.9, 1.3 - 1e-9, 0.21];
  const pattern = patternOf(WINDOWS['polygon with a hole'], x, [0.41, 0.53, 0.57, 1e-9, 1.47, 1.13]);
  expect(await expectCurvesOfCpu([[pattern]], evenlySpaced(0.001, 7, 40))).toBe(0);
});

it('leaves to the CPU a dataset whose distances are too short for single precision', async () => {
  const [near, vast] = [WINDOWS.disc, parseWindow('rect:0,1e5,0,1e5')].map((window) =>
    uniformPattern(window, 20, rng),
  );
  expect(await expectCurvesOfCpu([[near, vast], [near]])).toBe(3);
});

it('gives a pattern the same bits in any company, and over several dispatches', async () => {
  const patterns = [500, 20, 90].map((count) => uniformPattern(WINDOWS['polygon with a hole'], count, rng));
  const [origins, originsPerDispatch] = sumPairs(patterns, R).tasks[0].input;
  expect(origins).toBeGreaterThan(2 * originsPerDispatch);
  const nearest = (some: Pattern[]) =>
    findNearest(
      some.map((pattern) => ({ pattern })),
      0.6,
    );
  for (const operationFor of [(some: Pattern[]) => sumPairs(some, R), nearest]) {
    const together = await gpu.perform(operationFor(patterns));
    for (const [p, pattern] of patterns.entries())
      expect(await gpu.perform(operationFor([pattern]))).toEqual([together[p]]);
  }
  expect(await expectCurvesOfCpu([[patterns[0]]], Float64Array.of(0.01, 0.6))).toBe(0);
});

it('finds fault with an adapter whose answers are off by one part in a hundred', async () => {
  const faults = summaryAgreements().map((operation, i) => {
    const spoil = (words: Uint32Array) =>
      i === 0
        ? words.map((word) => 0.99 * word)
        : new Uint32Array(new Float32Array(words.slice().buffer).map((value) => 0.99 * value).buffer);
    return gpu.perform({ ...operation, read: (outputs) => operation.read(outputs.map(spoil)) });
  });
  expect(await Promise.all(faults)).toEqual([
    'its edge weights are wrong',
    'its nearest distances are wrong',
    'its smoothed maps are wrong',
  ]);
});
