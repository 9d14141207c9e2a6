import { describe, expect, it } from 'vitest';
import { drawExactly, modelOf, UNIT_SQUARE } from '../../../validation/models.ts';
import { parseWindow } from '../../geometry/window-text.ts';
import { Rng } from '../../random/rng.ts';
import { patternOf, regularPolygon, uniformPattern } from '../../summaries/fixtures/patterns.ts';
import { Degrader, GHOST } from '../degrade.ts';
import { UNMATCHED } from '../factors.ts';
import { NO_NOISE } from '../model.ts';
import { EMPTY, ReconstructionChain } from './chain.ts';
import { ClosedForm } from './closed-form.ts';
import { Detector } from './detector.ts';
import { columnMeans, featuresOf, FEW, priorChain, ROUGH, SQUARE, TRENDS } from './fixtures/cases.ts';
import { Interaction, NO_INTERACTION } from './interaction.ts';

/** In standard errors. Some hundreds of means are compared. */
const LIMIT = 4;

describe('under a Poisson prior', () => {
  const POISSON = { interaction: NO_INTERACTION, beta: 8 };
  const VARYING = { ...ROUGH, trends: TRENDS };

  function exactMeans(detector, intensity) {
    const [form, rng] = [new ClosedForm(detector, intensity), Rng.fromSeed('exact')];
    return columnMeans(Array.from({ length: 4000 }, () => featuresOf(form.draw(rng), FEW)));
  }

  function worstScore(exact, detector, prior) {
    const [chain, rng] = [new ReconstructionChain(detector, prior), Rng.fromSeed('chain')];
    let latent = chain.run(EMPTY, 2000, rng);
    const rows = Array.from({ length: 3000 }, () => featuresOf((latent = chain.run(latent, 100, rng)), FEW));
    const scores = columnMeans(rows).map(
      ({ mean, error }, k) => (mean - exact[k].mean) / Math.hypot(error, exact[k].error),
    );
    return Math.max(...scores.map(Math.abs));
  }

  it.each([
    ['no boundary', ROUGH, 'none'],
    ['a boundary and trends', VARYING, 'line'],
  ])('agrees with the closed form, with %s', (_, noise, boundary) => {
    const detector = new Detector(FEW, noise, boundary);
    expect(worstScore(exactMeans(detector, 8), detector, POISSON)).toBeLessThan(LIMIT);
  });

  it('agrees with it when the count has a flat prior', () => {
    const detector = new Detector(FEW, VARYING, 'line');
    const flat = { ...POISSON, flatAbout: { mean: 8, variance: 8 } };
    expect(worstScore(exactMeans(detector, undefined), detector, flat)).toBeLessThan(LIMIT);
  });

  it('leaves the displacement as it was when two real neighbours trade sources', () => {
    const pair = patternOf(SQUARE, [0.5, 0.6], [0.5, 0.5]);
    const detector = new Detector(pair, { ...NO_NOISE, sigma1: 0.05, sigma2: 0.05 }, 'none');
    const [chain, rng] = [new ReconstructionChain(detector, POISSON), Rng.fromSeed('trade')];
    let latent = chain.run(EMPTY, 200, rng);
    const gaps = Array.from({ length: 5000 }, () => {
      latent = chain.run(latent, 30, rng);
      return [latent.x[1] - latent.x[0]];
    });
    const [{ mean, error }] = columnMeans(gaps);
    expect(Math.abs(mean - 0.1)).toBeLessThan(LIMIT * error);
  });

  it('would disagree with a wrong ghost rate, activity or boundary rule', () => {
    const detector = new Detector(FEW, ROUGH, 'line');
    const exact = exactMeans(detector, 8);
    expect(worstScore(exact, new Detector(FEW, { ...ROUGH, lambda: 6 }, 'line'), POISSON)).toBeGreaterThan(
      LIMIT,
    );
    expect(worstScore(exact, detector, { ...POISSON, beta: 8.8 })).toBeGreaterThan(LIMIT);
    expect(worstScore(exact, new Detector(FEW, ROUGH, 'none'), POISSON)).toBeGreaterThan(LIMIT);
  });
});

describe('started at the truth, which is a draw from the posterior', () => {
  const NOISE = { ...ROUGH, p: 0.6, sigma1: 0.04 };
  const CLUSTERED = { ...NOISE, lambda: 2, nu: 0.7, tau: 0.04 };
  const distancesIn = ({ x, y }) =>
    Array.from(x).flatMap((_, i) =>
      Array.from({ length: i }, (_, k) => Math.hypot(x[i] - x[k], y[i] - y[k])),
    );

  function strauss(gamma) {
    const parameters = { beta: 20, gamma, radius: 0.15 };
    const model = modelOf(UNIT_SQUARE, parameters);
    return {
      interaction: new Interaction('strauss', parameters),
      beta: 20,
      draw: (rng) => drawExactly(model, rng),
    };
  }

  const logistic = {
    interaction: new Interaction('logistic', { gamma: 0.05, radius: 0.12 }),
    beta: 10,
    draw(rng) {
      for (;;) {
        const pattern = uniformPattern(SQUARE, rng.poisson(10), rng);
        const kept = (r) => rng.uniform() < 1 / (1 + 19 ** (1 - r / 0.12));
        if (distancesIn(pattern).every(kept)) return pattern;
      }
    },
  };

  /** The two counts, close pairs, squared displacement, and ghosts that lie beside a true point. */
  function statisticsOf(latent, observed) {
    const { x, y, matching } = latent;
    const real = Array.from(matching).filter((j) => j !== UNMATCHED);
    const squared = (i, j) =>
      (observed.x[j] - x[i] - NOISE.mu1) ** 2 + (observed.y[j] - y[i] - NOISE.mu2) ** 2;
    const moved = matching.reduce((total, j, i) => total + (j === UNMATCHED ? 0 : squared(i, j)), 0);
    const beside = observed.x.filter(
      (_, j) => !real.includes(j) && x.some((_, i) => squared(i, j) < 0.06 ** 2),
    );
    return [x.length, real.length, distancesIn(latent).filter((r) => r < 0.16).length, moved, beside.length];
  }

  function worstDrift(prior, noise, assumed = noise, rounds = 800) {
    const [degrader, rng] = [new Degrader(noise, SQUARE), Rng.fromSeed('joint')];
    const changes = Array.from({ length: rounds }, () => {
      const { x, y } = prior.draw(rng);
      const observed = { ...degrader.draw({ x, y }, rng), window: SQUARE };
      const truth = { x, y, matching: new Int32Array(x.length).fill(UNMATCHED) };
      observed.source.forEach((i, j) => i === GHOST || (truth.matching[i] = j));
      const chain = new ReconstructionChain(new Detector(observed, assumed, 'line'), prior);
      const before = statisticsOf(truth, observed);
      return statisticsOf(chain.run(truth, 400, rng), observed).map((after, k) => after - before[k]);
    });
    return Math.max(...columnMeans(changes).map(({ mean, error }) => Math.abs(mean / error)));
  }

  it.each([
    ['a Strauss prior and trends', strauss(0.3), { ...NOISE, trends: TRENDS }],
    ['a logistic prior', logistic, NOISE],
    ['a hard core and clustered ghosts', strauss(0), CLUSTERED],
  ])('keeps its distribution, with %s', (_, prior, noise) => {
    expect(worstDrift(prior, noise)).toBeLessThan(LIMIT);
  });

  it('would drift with a wrong interaction, or wrongly clustered ghosts', () => {
    const weaker = { ...strauss(0.3), interaction: strauss(0.45).interaction };
    expect(worstDrift(weaker, NOISE, NOISE, 400)).toBeGreaterThan(LIMIT);
    expect(worstDrift(strauss(0), CLUSTERED, { ...CLUSTERED, nu: 0.5 }, 400)).toBeGreaterThan(LIMIT);
  });
});

it("samples spatstat's Strauss process when nothing is seen", () => {
  const interaction = new Interaction('strauss', { gamma: 0.3, radius: 0.05 });
  const [chain, rng] = [priorChain(SQUARE, { interaction, beta: 100 }), Rng.fromSeed('prior')];
  let latent = chain.run(EMPTY, 5000, rng);
  const [{ mean, error }] = columnMeans(
    Array.from({ length: 2000 }, () => [(latent = chain.run(latent, 500, rng)).x.length]),
  );
  expect(error).toBeLessThan(0.25);
  expect(Math.abs(mean - 68.13)).toBeLessThan(3 * Math.hypot(error, 0.07));
});

describe.each([
  ['a far rectangle', parseWindow('rect:1e6,1000002,1e6,1000001')],
  ['a disc', parseWindow('disc:0,0,1')],
  ['a far polygon', regularPolygon(7, 1e6)],
])('in %s', (_, window) => {
  const observed = uniformPattern(window, 40, Rng.fromSeed('observed'));
  const prior = { interaction: new Interaction('logistic', { gamma: 0.1, radius: 0.05 }), beta: 20 };
  const chainOf = (noise) => new ReconstructionChain(new Detector(observed, noise, 'line'), prior);

  it.each([
    ['rough noise', ROUGH],
    ['clustered ghosts', { ...ROUGH, lambda: 0, nu: 0.5, tau: 0.1 }],
    ['p = 1', { ...ROUGH, p: 1 }],
    ['sigma = 0', { ...ROUGH, sigma1: 0, sigma2: 0 }],
  ])('resumes from a pattern and a generator alone, with %s', (_, noise) => {
    const [used, rng] = [chainOf(ROUGH), Rng.fromSeed('resume')];
    const start = used.run(EMPTY, 2000, rng);
    used.run(start, 2000, rng);
    used.use(new Detector(observed, noise, 'line'));
    const fresh = chainOf(noise);
    const copy = new Rng(rng.state);
    const end = used.run(start, 2000, rng);
    expect(fresh.run(start, 2000, copy)).toEqual(end);
    expect(copy.state).toEqual(rng.state);
    expect(end.x).not.toEqual(start.x);
    expect(end.x.every((x, i) => window.contains(x, end.y[i]))).toBe(true);
  });

  it('finds the observed pattern when there is no noise', () => {
    const { x, matching } = chainOf(NO_NOISE).run(EMPTY, 2000, Rng.fromSeed('clean'));
    expect([...matching]).toEqual([...observed.x.keys()]);
    x.forEach((value, j) => expect(value).toBeCloseTo(observed.x[j], 5));
  });
});
