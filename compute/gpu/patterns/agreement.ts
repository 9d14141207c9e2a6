import type { PatternAnswer } from '../../../core/accelerator.ts';
import { Disc } from '../../../core/geometry/disc.ts';
import type { Points } from '../../../core/geometry/points.ts';
import { parseWindow } from '../../../core/geometry/window-text.ts';
import { StraussModel } from '../../../core/models/strauss.ts';
import { sum } from '../../../core/numeric/arrays.ts';
import { Rng } from '../../../core/random/rng.ts';
import { PerfectSampler } from '../../../core/samplers/perfect.ts';
import type { Operation } from '../kernel.ts';
import { drawPatterns } from './patterns.ts';

const DRAWS = { gpu: 8, cpu: 64 };
const MAX_STANDARD_ERRORS = 5;

/** Hard cores, since one close pair then proves a fault. */
function hardCores(): StraussModel[] {
  const template = { beta: 150, gamma: 0, radius: 0.04 };
  const square = parseWindow('rect:1e6,1000001,0,1');
  return [
    StraussModel.at({ ...template, eta1: 0, eta2: 0 }, { kind: 'none' }, square),
    StraussModel.at({ ...template, eta1: 1.5, eta2: 0.75 }, { kind: 'exponential' }, square),
    StraussModel.at({ ...template, eta1: 0.4, eta2: 7 }, { kind: 'step' }, new Disc(0, 0, 0.56)),
    StraussModel.at({ ...template, eta1: 45, eta2: 30 }, { kind: 'perspective', focal: 1 }, square),
  ];
}

/** Draws under every scaling, and tells of any way in which they differ from the CPU's. */
export function patternAgreement(): Operation<string | undefined> {
  const models = hardCores();
  const requests = models.flatMap((model, m) =>
    Array.from({ length: DRAWS.gpu }, (_, i) => ({ model, seed: [m, i, 0, 0] as const })),
  );
  const operation = drawPatterns([...requests, requests[0]]);
  return { ...operation, read: (outputs) => faultIn(operation.read(outputs), models) };
}

/** The last answer is to the first request again. */
function faultIn(answers: readonly PatternAnswer[], models: readonly StraussModel[]): string | undefined {
  if (!answers.every((answer): answer is Points => typeof answer === 'object'))
    return 'it leaves patterns unfinished';
  if (answers[0].x.join() !== answers.at(-1)?.x.join()) return 'one seed gives two patterns';

  const [sampler, rng] = [new PerfectSampler(), Rng.fromSeed('self-test')];
  let [excess, variance] = [0, 0];
  for (const [m, model] of models.entries()) {
    const drawn = answers.slice(m * DRAWS.gpu, (m + 1) * DRAWS.gpu);
    if (drawn.some((points) => model.closePairs(points) > 0)) return 'it puts points within a hard core';
    const counts = Array.from({ length: DRAWS.cpu }, () => sampler.draw(model, rng)?.x.length ?? NaN);
    const expected = sum(counts) / DRAWS.cpu;
    excess += sum(drawn.map(({ x }) => x.length)) / DRAWS.gpu - expected;
    variance +=
      (sum(counts.map((count) => (count - expected) ** 2)) / DRAWS.cpu) * (1 / DRAWS.gpu + 1 / DRAWS.cpu);
  }
  if (Math.abs(excess) <= MAX_STANDARD_ERRORS * Math.sqrt(variance)) return undefined;
  return `its patterns have too ${excess > 0 ? 'many' : 'few'} points`;
}
