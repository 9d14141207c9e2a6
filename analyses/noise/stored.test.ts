import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { sum } from '../../core/numeric/arrays.ts';
import { createDataset, findAnalysis, storedOptions } from '../index.ts';

// Each chain was stored after its warm-up of 20 iterations and two draws.
const { patterns, runs } = JSON.parse(
  readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8'),
);

function carriedOn(name) {
  const [analysis, { options, plan, gzippedCheckpoint }] = [findAnalysis(name), runs[name]];
  const job = {
    data: createDataset(patterns),
    options: storedOptions(analysis, JSON.stringify(options)),
    plan,
  };
  const stored = gunzipSync(Buffer.from(gzippedCheckpoint, 'base64'));
  const { draws, state } = analysis.sampler.advance(job, stored, 82, () => false);
  expect(draws[0]).toHaveLength(60);
  return analysis.result.parse(analysis.summarize(job, [draws], false, { states: [state], records: [] }));
}

it('a stored chain of calibrate in format 1 carries on', () => {
  const { parameters, expectedPairs, pairs } = carriedOn('calibrate');
  expect(parameters.sigma2.estimate).toSatisfy((sd) => sd > 1 && sd < 2.2);
  expect(expectedPairs).toBeCloseTo(pairs.length, 0);
});

it('so does one of reconstruct, with its running totals', () => {
  const { parameters, matchProbability, bands } = carriedOn('reconstruct');
  expect(Math.abs(parameters.count.mean - patterns[0].x.length)).toBeLessThan(2 * parameters.count.sd);
  expect(sum(matchProbability)).toBeCloseTo(parameters.matched.mean, 0);
  for (const probability of matchProbability)
    expect(62 * probability).toBeCloseTo(Math.round(62 * probability), 9);
  expect(bands).toHaveLength(1);
});
