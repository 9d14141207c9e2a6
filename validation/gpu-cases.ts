import type { PatternAnswer, PatternRequest } from '../core/accelerator.ts';
import type { Points } from '../core/geometry/points.ts';
import { coreAndRim } from '../core/models/rim.ts';
import type { StraussModel } from '../core/models/strauss.ts';
import { sum } from '../core/numeric/arrays.ts';
import { Rng } from '../core/random/rng.ts';
import { meanWithError } from './check.ts';
import { drawExactly, modelOf } from './models.ts';

/** The models and comparisons that the shaders' tests and their validation share. */

const TEMPLATE = { beta: 60, gamma: 0.2, radius: 0.08 };
const FAR_DISC = 'disc:1e6,-3e6,0.55';
/** Concave, and with a hole. */
const FAR_POLYGON =
  'POLYGON ((1000000 0, 1000001.4 0.1, 1000000.9 0.5, 1000001.2 1.1, 1000000.1 0.9), ' +
  '(1000000.3 0.3, 1000000.6 0.35, 1000000.4 0.6))';
const RINGS = { eta1: 0.2, eta2: 0.5, eta3: 0.4, eta4: 6 };

/** With a small core, most of the rim's points are within reach of held ones. */
function rimModel(): StraussModel {
  const whole = modelOf(FAR_DISC, { ...TEMPLATE, beta: 120, eta1: 0.47, eta2: 3 }, { kind: 'step' });
  return coreAndRim(whole, drawExactly(whole, Rng.fromSeed('core')))[1].model;
}

/** Every scaling and every kind of window, mostly far from the origin. */
export const GPU_CASES: Readonly<Record<string, StraussModel>> = {
  'none, polygon': modelOf(FAR_POLYGON, TEMPLATE),
  'exponential, rectangle': modelOf(
    'rect:0,2,5,5.5',
    { ...TEMPLATE, eta1: -0.8, eta2: 2 },
    { kind: 'exponential' },
  ),
  'exponential, nearly flat, disc': modelOf(FAR_DISC, { ...TEMPLATE, eta2: 1e-6 }, { kind: 'exponential' }),
  'two steps, polygon': modelOf(FAR_POLYGON, { ...TEMPLATE, ...RINGS }, { kind: 'step' }),
  'perspective, disc': modelOf(
    FAR_DISC,
    { ...TEMPLATE, eta1: 50, eta2: 200 },
    { kind: 'perspective', focal: 1 },
  ),
  'rim, given its core': rimModel(),
};

export function requestsFor(
  model: StraussModel,
  count: number,
  chain?: PatternRequest['chain'],
): PatternRequest[] {
  const [a, b, c] = Rng.fromSeed('requests', model.poissonMean, model.radius, Number(!chain)).state;
  return Array.from({ length: count }, (_, i) => ({ model, seed: [a, b, c, i], chain }));
}

export function finished(answers: readonly PatternAnswer[]): Points[] {
  return answers.map((answer) => {
    if (typeof answer === 'string') throw new Error(`a pattern was ${answer}`);
    return answer;
  });
}

/** In standard errors: how far the means of some statistics of `patterns` lie from those of perfect draws on the CPU. */
export function gapsFromCpu(model: StraussModel, patterns: readonly Points[]): Record<string, number> {
  const { x: x0, y: y0 } = model.window.centroid;
  const statistics: Record<string, (points: Points) => number> = {
    n: ({ x }) => x.length,
    closePairs: (points) => model.closePairs(points),
    x: ({ x }) => sum(x.map((value) => value - x0)),
    y: ({ y }) => sum(y.map((value) => value - y0)),
    spread: ({ x, y }) => sum(x.map((value, i) => (value - x0) ** 2 + (y[i] - y0) ** 2)),
  };
  const rng = Rng.fromSeed('peer');
  const peers = Array.from({ length: 4 * patterns.length }, () => drawExactly(model, rng));
  return Object.fromEntries(
    Object.entries(statistics).map(([name, of]) => {
      const [ours, theirs] = [patterns, peers].map((sample) => meanWithError(sample.map(of)));
      return [name, (ours.mean - theirs.mean) / Math.hypot(ours.error, theirs.error)];
    }),
  );
}
