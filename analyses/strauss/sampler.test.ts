import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runInProcess } from '../../compute/in-process.ts';
import { expectSameInPieces } from '../../testing/segments.ts';
import { example, readPoints } from '../../validation/studies.ts';
import { fit } from '../fit/fit.ts';
import { parseOptions, storedOptions } from '../options.ts';

const data = readPoints(example('vesicles.csv'), example('vesicles-window.wkt'));
const { sampler } = fit;

describe.each([
  { scaling: 'none', method: 'exchange', prior: [{ parameter: 'beta', lower: 0, upper: 4e-4 }] },
  { scaling: 'step', method: 'double-mh' },
])('the draws of $method', (given) => {
  const options = parseOptions(fit, { ...given, chains: 3, warmup: 15, draws: 20, predictions: 0 });

  it('do not depend on where segments end', () => {
    expectSameInPieces(fit, data, options, 35);
  });

  it('do not depend on threads, but do on the chain and the seed', async () => {
    const run = (threads, segmentSeconds, seed = '1') =>
      runInProcess(fit, data, { ...options, seed }, { threads, segmentSeconds });
    const [one, three, reseeded] = [await run(1, 60), await run(3, 0.001), await run(2, 60, '2')];
    expect(three.result).toEqual(one.result);
    expect(reseeded.result.drawsSha256).not.toBe(one.result.drawsSha256);
    expect(one.draws[1]).not.toEqual(one.draws[0]);
  });
});

it('a stored plan and checkpoint of format 1 carry on', () => {
  const { options, plan, checkpoint } = JSON.parse(
    readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8'),
  );
  const job = { data, options: storedOptions(fit, JSON.stringify(options)), plan };
  const { iteration, draws } = sampler.advance(job, Buffer.from(checkpoint, 'hex'), 200, () => false);
  expect([iteration, draws[0].length]).toEqual([200, 80]);
  // The closest two vesicles are 29 nm apart, so the range lies a little below that.
  const { median } = fit.summarize(job, [draws], false).parameters.radius;
  expect(median).toBeGreaterThan(20);
  expect(median).toBeLessThan(29.5);
});
