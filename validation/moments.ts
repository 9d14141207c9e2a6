import { toPoints, type Points } from '../core/geometry/points.ts';
import type { StraussModel } from '../core/models/strauss.ts';
import { Rng } from '../core/random/rng.ts';
import { BirthDeathSampler } from '../core/samplers/birth-death.ts';
import { digits, meanWithError, type Finding } from './check.ts';
import { drawExactly, modelOf, UNIT_SQUARE } from './models.ts';

/** A mean and its standard error. */
type Moment = readonly [number, number];

export interface MomentReference {
  readonly name: string;
  readonly model: StraussModel;
  readonly n: Moment;
  readonly closePairs?: Moment;
}

const TEMPLATE = { beta: 100, gamma: 0.3, radius: 0.05 };
const MAX_STANDARD_ERRORS = 3.5;

/**
 * The unscaled moments are from 10,000 draws of spatstat's rStrauss(expand = FALSE). The scaled ones are from an
 * independent birth-death chain that computes every integral by quadrature.
 */
export const MOMENT_REFERENCES: readonly MomentReference[] = [
  {
    name: 'beta 100, gamma 0.3',
    model: modelOf(UNIT_SQUARE, TEMPLATE),
    n: [68.13, 0.07],
    closePairs: [6.05, 0.03],
  },
  {
    name: 'beta 200, gamma 0.1',
    model: modelOf(UNIT_SQUARE, { ...TEMPLATE, beta: 200, gamma: 0.1 }),
    n: [94.31, 0.07],
    closePairs: [4.77, 0.02],
  },
  {
    name: 'hard core',
    model: modelOf(UNIT_SQUARE, { ...TEMPLATE, gamma: 0 }),
    n: [59.81, 0.06],
    closePairs: [0, 0],
  },
  {
    name: 'exponential (1.5, 0.75)',
    model: modelOf(UNIT_SQUARE, { ...TEMPLATE, eta1: 1.5, eta2: 0.75 }, { kind: 'exponential' }),
    n: [68.06, 0.05],
  },
  {
    name: 'step (0.75, 7)',
    model: modelOf('disc:0,0,1', { ...TEMPLATE, gamma: 0.5, eta1: 0.75, eta2: 7 }, { kind: 'step' }),
    n: [234.03, 0.19],
  },
  {
    name: 'perspective (45, 0)',
    model: modelOf('rect:-0.5,0.5,-0.5,0.5', { ...TEMPLATE, eta1: 45 }, { kind: 'perspective', focal: 0.98 }),
    n: [68.3, 0.07],
  },
];

/** Too crowded for rStrauss. Each is from 5,992 uncorrelated states of spatstat's rmh(expand = 1), 10,000 steps apart. */
export const CROWDED_REFERENCES: readonly MomentReference[] = [
  {
    name: 'crowding 4.9',
    model: modelOf(UNIT_SQUARE, { beta: 400, gamma: 0.3, radius: 0.075 }),
    n: [100.8, 0.08],
    closePairs: [36.97, 0.09],
  },
  {
    name: 'hard core, crowding 7.6',
    model: modelOf(UNIT_SQUARE, { beta: 200, gamma: 0, radius: 0.11 }),
    n: [34.58, 0.04],
    closePairs: [0, 0],
  },
];

/** Each returns a source of independent draws. */
export const SAMPLERS = {
  perfect: (model: StraussModel, rng: Rng) => (): Points => drawExactly(model, rng),
  'birth-death': (model: StraussModel, rng: Rng) => {
    const sampler = new BirthDeathSampler();
    return (): Points => sampler.run(model, toPoints([], []), 15 + 5 * Math.floor(model.crowding / 2), rng);
  },
};

export function compareMoments(reference: MomentReference, draw: () => Points, count: number): Finding[] {
  const samples = { n: [] as number[], closePairs: [] as number[] };
  for (let i = 0; i < count; i++) {
    const points = draw();
    samples.n.push(points.x.length);
    samples.closePairs.push(reference.model.closePairs(points));
  }
  return (['n', 'closePairs'] as const).flatMap((statistic) => {
    if (!reference[statistic]) return [];
    const [expected, expectedError] = reference[statistic];
    const { mean, error } = meanWithError(samples[statistic]);
    return {
      subject: `${reference.name}: ${statistic}`,
      measured: `${mean.toFixed(2)} (${digits(error, 1)})`,
      expected: `${expected} (${expectedError})`,
      passed: Math.abs(mean - expected) <= MAX_STANDARD_ERRORS * Math.hypot(error, expectedError),
    };
  });
}

export function* checkMoments(): Generator<Finding> {
  for (const [name, sampler] of Object.entries(SAMPLERS)) {
    for (const reference of [...MOMENT_REFERENCES, ...CROWDED_REFERENCES]) {
      const draw = sampler(reference.model, Rng.fromSeed('validation', name, reference.name));
      for (const finding of compareMoments(reference, draw, 20_000))
        yield { ...finding, subject: `${name}, ${finding.subject}` };
    }
  }
}
