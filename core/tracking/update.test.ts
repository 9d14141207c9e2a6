import { describe, expect, it } from 'vitest';
import { Rectangle } from '../geometry/rectangle.ts';
import { Rng } from '../random/rng.ts';
import { expectNear, filterOf, modelWith, pointsOf, SKEWED, total, trend } from './fixtures/cases.ts';

const [SIDE, CELL, P, LAMBDA, UNDETECTED] = [30, 0.5, 0.7, 0.01, 6];
const PRIOR = [
  {
    weight: 0.9,
    mean: [12, 14],
    covariance: [
      [2, 0.6],
      [0.6, 1],
    ],
  },
  {
    weight: 1.4,
    mean: [15, 15],
    covariance: [
      [1, -0.4],
      [-0.4, 3],
    ],
  },
  {
    weight: 0.3,
    mean: [20, 9],
    covariance: [
      [1.5, 0],
      [0, 1.5],
    ],
  },
];
const DETECTIONS = [
  [13, 13.5],
  [14.5, 14],
  [16.5, 16],
  [22, 10],
  [9, 22],
];
const PLACES = [
  [12, 14],
  [14, 14.5],
  [16, 16],
  [21, 10],
  [8.5, 22],
  [25, 25],
];

function normal(dx, dy, [[xx, xy], [, yy]]) {
  const determinant = xx * yy - xy * xy;
  const distance = (yy * dx * dx - 2 * xy * dx * dy + xx * dy * dy) / determinant;
  return Math.exp(-distance / 2) / (2 * Math.PI * Math.sqrt(determinant));
}

const mixture = (parts, x, y) =>
  total(parts.map(({ weight, mean, covariance }) => weight * normal(x - mean[0], y - mean[1], covariance)));

function integral(f) {
  let sum = 0;
  for (let x = CELL / 2; x < SIDE; x += CELL) for (let y = CELL / 2; y < SIDE; y += CELL) sum += f(x, y);
  return sum * CELL * CELL;
}

/** Corollary 2.1 of Caron, Del Moral, Doucet and Pace (2011), in their notation. */
function corollary(background, alpha, h) {
  const { mu1, mu2, sigma1, sigma2, rho } = SKEWED;
  const noise = [
    [sigma1 ** 2, rho * sigma1 * sigma2],
    [rho * sigma1 * sigma2, sigma2 ** 2],
  ];
  const gamma = (x, y) => background(x, y) + mixture(PRIOR, x, y);
  const g = (x, y, [u, v]) => normal(u - x - mu1, v - y - mu2, noise);
  const seen = DETECTIONS.map((at) => integral((x, y) => gamma(x, y) * alpha(x, y) * g(x, y, at)));
  const beta = DETECTIONS.map((at, j) => h(...at) / (h(...at) + seen[j]));
  const missed = integral((x, y) => gamma(x, y) * (1 - alpha(x, y)));
  return {
    beta,
    missed,
    mass: missed + total(beta.map((value) => 1 - value)),
    intensity: (x, y) =>
      gamma(x, y) *
      (1 -
        alpha(x, y) +
        total(DETECTIONS.map((at, j) => ((1 - beta[j]) * alpha(x, y) * g(x, y, at)) / seen[j]))),
    logLikelihood:
      total(DETECTIONS.map((at, j) => Math.log(h(...at) + seen[j]))) -
      integral((x, y) => h(x, y) + gamma(x, y) * alpha(x, y)),
  };
}

function modelFor(trends = []) {
  const noise = { ...SKEWED, p: P, lambda: LAMBDA, trends };
  return modelWith({ window: new Rectangle(0, SIDE, 0, SIDE), noise, prune: 0, merge: 0, gate: 40 });
}

function cloudFrom(part, count, rng) {
  const [[xx, xy], [, yy]] = part.covariance;
  const [u, v] = [0, 1].map(() => new Float64Array(count).map(() => rng.normal()));
  const states = [
    u.map((value) => part.mean[0] + Math.sqrt(xx) * value),
    u.map((value, k) => part.mean[1] + (xy / Math.sqrt(xx)) * value + Math.sqrt(yy - (xy * xy) / xx) * v[k]),
  ];
  return { ...part, states, shares: new Float64Array(count).fill(1 / count) };
}

describe('one update equals Corollary 2.1', () => {
  const even = UNDETECTED / SIDE ** 2;

  it('in the Gaussian filter', () => {
    const filter = filterOf(modelFor());
    filter.parts = PRIOR;
    filter.background.grow(0, UNDETECTED);
    const posterior = filter.update(pointsOf(DETECTIONS), 1);
    const exact = corollary(
      () => even,
      () => P,
      () => LAMBDA,
    );

    expectNear(posterior.clutterProbability, exact.beta, 1e-8);
    expectNear(
      [filter.mass, posterior.missed, posterior.logLikelihood],
      [exact.mass, exact.missed, exact.logLikelihood],
      1e-8,
    );
    expectNear(
      PLACES.map(([x, y]) => filter.background.mass / SIDE ** 2 + mixture(filter.parts, x, y)),
      PLACES.map(([x, y]) => exact.intensity(x, y)),
      1e-8,
    );
  });

  it.each([
    { rates: 'constant', slope: 0, tilt: 0 },
    { rates: 'varying', slope: 0.3, tilt: -0.1 },
  ])('in the particle filter, with $rates rates', ({ slope, tilt }) => {
    const alpha = (x) => 1 / (1 + ((1 - P) / P) * Math.exp(-slope * (x - 15)));
    const trends = slope ? [trend('detection', 'x', 15, slope), trend('ghosts', 'y', 15, tilt)] : [];
    const [filter, rng] = [filterOf(modelFor(trends), 20_000), Rng.fromSeed('prior')];
    filter.parts = PRIOR.map((part) => cloudFrom(part, 20_000, rng));
    // A background that has been missed once is uneven where detection is.
    filter.background.grow(0, UNDETECTED);
    filter.background.thin();
    filter.background.grow(1, 1);
    const background = (x) => even * (1 - alpha(x)) + 1 / SIDE ** 2;
    const posterior = filter.update(pointsOf(DETECTIONS), 1);
    const exact = corollary(background, alpha, (_, y) => LAMBDA * Math.exp(tilt * (y - 15)));

    expectNear(posterior.clutterProbability, exact.beta, 0.01);
    expectNear([filter.mass, posterior.missed], [exact.mass, exact.missed], 0.01);
    expect(posterior.logLikelihood).toBeCloseTo(exact.logLikelihood, 1);
    // Particles have no density, so the intensity is compared under a smooth bump at each place.
    for (const [u, v] of PLACES) {
      const bump = (x, y) => Math.exp(-((x - u) ** 2 + (y - v) ** 2) / 4);
      const inClouds = filter.parts.map(
        ({ weight, shares, states: [x, y] }) =>
          weight * total(shares.map((share, k) => share * bump(x[k], y[k]))),
      );
      const inBackground = integral((x, y) => (bump(x, y) * filter.background.detectedAt(x, y)) / alpha(x));
      const expected = integral((x, y) => bump(x, y) * exact.intensity(x, y));
      expectNear([(total(inClouds) + inBackground) / expected], [1], 0.03);
    }
  });
});

it("updates a cloud far wider than the noise as Bayes' rule does, where detection varies", () => {
  const wide = {
    weight: 2,
    mean: [13, 16],
    covariance: [
      [9, 3],
      [3, 6],
    ],
  };
  const sd = 0.2;
  const noise = { p: 0.5, lambda: LAMBDA, sigma1: sd, sigma2: sd, trends: [trend('detection', 'x', 15, 2)] };
  const filter = filterOf(modelWith({ window: new Rectangle(0, SIDE, 0, SIDE), noise }), 20_000);
  filter.parts = [cloudFrom(wide, 20_000, Rng.fromSeed('wide'))];
  const { clutterProbability, positions } = filter.update(pointsOf([[15, 15]]), 0);

  // The nodes are drawn in about the detection, by a factor that the noise's density makes up for.
  const over = (f) =>
    integral((u, v) => {
      const [x, y] = [15 + sd * (u - 15), 15 + sd * (v - 15)];
      const alpha = 1 / (1 + Math.exp(-2 * (x - 15)));
      return (
        f(x, y) *
        mixture([wide], x, y) *
        alpha *
        normal(u - 15, v - 15, [
          [1, 0],
          [0, 1],
        ])
      );
    });
  const seen = over(() => 1);
  expectNear(clutterProbability, [LAMBDA / (LAMBDA + seen)], 0.015);
  expectNear([...positions.x, ...positions.y], [over((x) => x) / seen, over((_, y) => y) / seen], 0.015);
});
