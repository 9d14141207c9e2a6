import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { storedOptions } from '../options.ts';
import { shapes } from './shapes.ts';

// A simulated disc and rectangle. The run was stored part of the way through its cooling, with one shape too many.
const stored = JSON.parse(readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8'));
const unzipped = (text) => new Uint8Array(gunzipSync(Buffer.from(text, 'base64')));

it('a stored run in format 1 carries on', () => {
  const image = { ...stored.image, samples: unzipped(stored.gzippedSamples) };
  const job = {
    data: { replicates: [], images: [image], warnings: [] },
    options: storedOptions(shapes, JSON.stringify(stored.options)),
    plan: stored.plan,
  };
  const checkpoint = unzipped(stored.gzippedCheckpoint);
  const expected = [
    { kind: 'circle', x: expect.closeTo(14, 0), y: expect.closeTo(14, 0), radius: expect.closeTo(7, 0) },
    {
      kind: 'rectangle',
      x: expect.closeTo(42, 0),
      length: expect.closeTo(24, 0),
      angle: expect.closeTo(30, -0.5),
    },
  ];
  const interim = shapes.summarize(job, [], false, { states: [checkpoint], records: [] });
  expect(interim.count).toBe(3);
  expect(interim.shapes).toContainEqual(
    expect.objectContaining({ kind: 'circle', x: expect.closeTo(14, -0.5) }),
  );

  const { state, draws } = shapes.sampler.advance(job, checkpoint, 14, () => false);
  const result = shapes.summarize(job, [draws], true, { states: [state], records: [] });
  expect(result).toMatchObject({ drawsPerChain: 4, shapes: expected });
});
