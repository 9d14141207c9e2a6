import { afterAll, describe, expect, it } from 'vitest';
import { toPoints } from '../../../core/geometry/points.ts';
import { Rng } from '../../../core/random/rng.ts';
import { independentPoints } from '../../../core/samplers/poisson.ts';
import { SOFTWARE_GPU_ENV } from '../../../testing/gpu.ts';
import { finished, gapsFromCpu, GPU_CASES, requestsFor } from '../../../validation/gpu-cases.ts';
import { modelOf, UNIT_SQUARE } from '../../../validation/models.ts';
import { compareMoments, MOMENT_REFERENCES } from '../../../validation/moments.ts';
import { Gpu } from '../gpu.ts';
import { asFloats, asWords } from '../kernel.ts';
import { patternAgreement } from './agreement.ts';
import { frameOf, WINDOW } from './frame.ts';
import { drawPatterns } from './patterns.ts';
import { RANDOM } from './random.ts';
import { METRIC_AT } from './records.ts';
import { SCALING } from './scaling-shader.ts';

const gpu = await Gpu.open(SOFTWARE_GPU_ENV);
afterAll(() => gpu.close());

const draw = (requests, override?) => gpu.perform(drawPatterns(requests, override));
const widestGap = (model, answers) =>
  Math.max(...Object.values(gapsFromCpu(model, finished(answers))).map(Math.abs));
const runKernel = (source, tasks) =>
  gpu.perform({ kernel: { name: 'probe', source }, tasks, read: (all) => all });
const CASES = Object.entries(GPU_CASES);
const PLAIN = GPU_CASES['none, polygon'];

it("gives the known answers of Threefry's authors", async () => {
  const source = `${RANDOM} fn run(lane: u32) -> bool {
    if (lane < 4u) { setOutput(lane, threefry(vec4u(inputWord(0u)), vec4u(inputWord(0u)))[lane]); }
    return true;
  }`;
  const tasks = [0, 0xffffffff].map((word) => ({ input: Uint32Array.of(word), outputWords: 4 }));
  expect((await runKernel(source, tasks)).map((words) => [...words])).toEqual([
    [0x9c6ca96a, 0xe17eae66, 0xfc10ecd4, 0x5256a7d8],
    [0x2a881696, 0x57012287, 0xf6c7446e, 0xa16a6732],
  ]);
});

describe.each(CASES)('%s', (_, model) => {
  it('measures scaled distances and the window as the CPU does', async () => {
    const [PAIRS, PAIRS_AT] = [1000, 100];
    const source = `${WINDOW} ${SCALING} fn run(lane: u32) -> bool {
      metric = readMetric(${METRIC_AT}u);
      for (var i = lane; i < ${PAIRS}u; i += LANES) {
        let at = ${PAIRS_AT}u + 4u * i;
        let a = vec2f(inputFloat(at), inputFloat(at + 1u));
        let b = vec2f(inputFloat(at + 2u), inputFloat(at + 3u));
        let scaled = distance(a, b) * meanInverseScale(a, b, distance(a, b));
        setOutputFloat(3u * i, scaled);
        setOutputFloat(3u * i + 1u, reachFrom(a, scaled) / distance(a, b));
        setOutputFloat(3u * i + 2u, f32(windowContains(a - b)));
      }
      return true;
    }`;
    const { centre, unit } = frameOf(model.window);
    const { x, y } = independentPoints(model.scaling, 2 * PAIRS, Rng.fromSeed('pairs'));
    const framed = Float32Array.from(
      [...x].flatMap((_, i) => [(x[i] - centre.x) / unit, (y[i] - centre.y) / unit]),
    );
    const [task] = drawPatterns(requestsFor(model, 1)).tasks;
    const input = new Uint32Array(PAIRS_AT + framed.length);
    input.set(task.input.subarray(0, PAIRS_AT));
    input.set(asWords(framed), PAIRS_AT);
    const found = asFloats((await runKernel(source, [{ ...task, input, outputWords: 3 * PAIRS }]))[0]);

    for (let i = 0; i < PAIRS; i++) {
      const [a, b] = [2 * i, 2 * i + 1];
      const expected = model.scaling.scaledDistance(x[a], y[a], x[b], y[b]) / unit;
      expect(Math.abs(found[3 * i] - expected)).toBeLessThan(1e-5 * expected + 1e-6);
      expect(found[3 * i + 1]).toBeGreaterThan(0.9999);
      expect(found[3 * i + 2]).toBe(+model.window.contains(centre.x + x[a] - x[b], centre.y + y[a] - y[b]));
    }
  });

  it("draws perfectly from the CPU's law", async () => {
    expect(widestGap(model, await draw(requestsFor(model, 40)))).toBeLessThan(3.5);
  });
});

it("reproduces spatstat's moments", async () => {
  const [reference] = MOMENT_REFERENCES;
  const patterns = finished(await draw(requestsFor(reference.model, 120)));
  expect(compareMoments(reference, () => patterns.pop(), 120).map(({ passed }) => passed)).toEqual([
    true,
    true,
  ]);
});

it('reaches that law by a chain from an impossible pattern, which one generation does not forget', async () => {
  const { x, y } = PLAIN.window.centroid;
  const start = toPoints(Array(300).fill(x), Array(300).fill(y));
  expect(widestGap(PLAIN, await draw(requestsFor(PLAIN, 40, { start, sweeps: 2 })))).toBeLessThan(3.5);
  const dense = independentPoints(PLAIN.scaling, 1000, Rng.fromSeed('dense'));
  const hasty = await draw(requestsFor(PLAIN, 8, { start: dense, sweeps: 1 }), { firstSpan: 1 });
  expect(gapsFromCpu(PLAIN, finished(hasty)).n).toBeLessThan(-3.5);
});

it('gives a seed one pattern, whatever the batch, the dispatches, the grid and the first look back', async () => {
  const requests = CASES.flatMap(([, model]) => requestsFor(model, 1));
  const together = finished(await draw(requests));
  for (const [i, request] of requests.entries()) expect(await draw([request])).toEqual([together[i]]);
  expect(await draw(requests, { firstSpan: 1, generationsPerDispatch: 3 })).toEqual(together);
  expect(await draw(requests, { firstSpan: 30, columns: 1, rows: 3 })).toEqual(together);
});

it('says so when it runs out of room or of past', async () => {
  expect(await draw(requestsFor(PLAIN, 1), { capacity: 20 })).toEqual(['unfinished']);
  expect(await draw(requestsFor(PLAIN, 1), { firstSpan: 1, lastSpan: 1 })).toEqual(['unfinished']);
});

it('declines what is too crowded, too fine or too large, and draws the rest', async () => {
  const models = [{ radius: 0.2 }, { radius: 1e-5 }, { beta: 1e6, radius: 3e-4 }, { beta: 1e-9 }].map(
    (changes) => modelOf(UNIT_SQUARE, { beta: 100, gamma: 0.3, radius: 0.05, ...changes }),
  );
  const answers = await draw(models.flatMap((model) => requestsFor(model, 1)));
  expect(answers).toEqual(['declined', 'declined', 'declined', toPoints([], [])]);
});

it.each([
  ['draw.radius) { continue; }', '0.9 * draw.radius) { continue; }', 'within a hard core'],
  ['zone.proposals /', '0.7 * zone.proposals /', 'too few points'],
])('the test against the CPU catches a shader with "%s" broken', async (right, wrong, fault) => {
  const operation = patternAgreement();
  const kernel = { name: 'broken', source: operation.kernel.source.replace(right, wrong) };
  expect(await gpu.perform({ ...operation, kernel })).toContain(fault);
});
