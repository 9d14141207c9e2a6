import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { dots } from '../../core/imaging/simulated.ts';
import { joinSegments } from '../draws.ts';
import { storedOptions } from '../options.ts';
import { simulatedPair, warpedElsewhere } from './simulated.ts';
import { texture } from './texture.ts';

// The run was stored after two of its six draws.
const stored = JSON.parse(readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8'));

it('a stored run in format 1 carries on', () => {
  const surface = dots(12, 3.5);
  const seen = warpedElsewhere(surface, { scaleX: 1.1, scaleY: 0.9, rotation: 20 });
  const job = {
    data: simulatedPair(seen, { width: 48, height: 48 }, surface, 56),
    options: storedOptions(texture, JSON.stringify(stored.options)),
    plan: stored.plan,
  };
  const checkpoint = gunzipSync(Buffer.from(stored.gzippedCheckpoint, 'base64'));
  const { draws, records } = texture.sampler.advance(job, checkpoint, job.options.warmup + 6, () => false);
  const joined = joinSegments(
    [[stored.draws.map((column) => Float64Array.from(column)), draws]],
    draws.length,
  );
  const result = texture.summarize(job, joined, true, {
    states: [],
    records: [[...stored.records, ...records]],
  });
  expect(result.drawsPerChain).toBe(6);
  expect(result.x.length).toBeGreaterThan(1);
  expect(result.scaleX).toEqual(result.x.map(() => expect.closeTo(1.1, 1)));
  expect(result.rotation).toEqual(result.x.map(() => expect.closeTo(20, -0.7)));
});
