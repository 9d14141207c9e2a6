import { expect } from 'vitest';
import { joinSegments, parseOptions } from '../analyses/index.ts';

/** A chain that is saved and resumed after every iteration, with its plan stored as JSON, ends as one that is not. */
export function expectSameInPieces(analysis, data, given, iterations) {
  const { sampler } = analysis;
  const options = parseOptions(analysis, given);
  const job = { data, options, plan: analysis.plan(data, options) };
  const whole = sampler.advance(job, sampler.start(job, 1), iterations, () => false);

  const stored = { data, ...JSON.parse(JSON.stringify({ options, plan: job.plan })) };
  const pieces = [{ state: sampler.start(stored, 1), iteration: 0 }];
  while (pieces.at(-1).iteration < iterations)
    pieces.push(sampler.advance(stored, pieces.at(-1).state, iterations, () => true));
  expect(pieces).toHaveLength(iterations + 1);
  expect(Buffer.compare(pieces.at(-1).state, whole.state)).toBe(0);
  expect(pieces.flatMap(({ records = [] }) => [...records])).toEqual([...(whole.records ?? [])]);
  expect(joinSegments([pieces.slice(1).map(({ draws }) => draws)], whole.draws.length)).toEqual([
    whole.draws,
  ]);
}
