import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { createDataset, joinSegments, storedOptions } from '../index.ts';
import { track } from './track.ts';

// One object is at x = 10 + 2 t. Each run was stored after three of the four frames.
const { patterns, runs } = JSON.parse(
  readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8'),
);

it.each(Object.entries(runs))('a stored run of the %s filter in format 1 carries on', (_filter, stored) => {
  const job = {
    data: createDataset(patterns),
    options: storedOptions(track, JSON.stringify(stored.options)),
    plan: stored.plan,
  };
  const { draws, records } = track.sampler.advance(
    job,
    gunzipSync(Buffer.from(stored.gzippedCheckpoint, 'base64')),
    4,
    () => false,
  );
  const joined = joinSegments(
    [[stored.draws.map((column) => Float64Array.from(column)), draws]],
    draws.length,
  );
  const { frames } = track.summarize(job, joined, true, {
    states: [],
    records: [[...stored.records, ...records]],
  });
  expect(frames.map(({ x }) => x)).toEqual([12, 14, 16, 18].map((x) => [expect.closeTo(x, 0)]));
  expect(frames[3].clutterProbability[0]).toBeLessThan(0.001);
});
