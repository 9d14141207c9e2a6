import { describe, expect, it } from 'vitest';
import { InputError } from '../../errors.ts';
import { sum } from '../../numeric/arrays.ts';
import { normalTail } from '../../numeric/tails.ts';
import { Rng } from '../../random/rng.ts';
import { patternOf } from '../../summaries/fixtures/patterns.ts';
import { ClosedForm } from './closed-form.ts';
import { Detector } from './detector.ts';
import {
  columnMeans,
  featuresOf,
  FEW,
  ROUGH,
  SPRUCE_AREA,
  SPRUCE_NOISE,
  SQUARE,
  squareOf,
  TRENDS,
} from './fixtures/cases.ts';

const SIDE = 200;
const { p, lambda, mu1, mu2, sigma1, sigma2, rho } = ROUGH;

function integral(integrand) {
  let total = 0;
  for (let row = 0.5; row < SIDE; row++) {
    for (let column = 0.5; column < SIDE; column++) total += integrand(column / SIDE, row / SIDE);
  }
  return total / SIDE ** 2;
}

/** The integrals of Caron's Proposition 2.1 for FEW and ROUGH, at unit intensity. */
function writtenOut(boundary, varies) {
  const detection = (x) => (varies ? 1 / (1 + ((1 - p) / p) * Math.exp(5 * (x - 0.5))) : p);
  const kernel = (dx, dy) => {
    const u = (dx - mu1) / sigma1;
    const v = (dy - mu2) / sigma2;
    const exponent = (u * u - 2 * rho * u * v + v * v) / (2 * (1 - rho * rho));
    return Math.exp(-exponent) / (2 * Math.PI * sigma1 * sigma2 * Math.sqrt(1 - rho * rho));
  };
  const leaving = (x, y) => {
    if (boundary === 'none') return 0;
    if (Math.min(x, 1 - x) < Math.min(y, 1 - y))
      return normalTail((x < 0.5 ? x + mu1 : 1 - x - mu1) / sigma1);
    return normalTail((y < 0.5 ? y + mu2 : 1 - y - mu2) / sigma2);
  };
  const around = (weight) =>
    FEW.x.map((_, j) => integral((x, y) => weight(x) * detection(x) * kernel(FEW.x[j] - x, FEW.y[j] - y)));
  const unseen = (weight) => integral((x, y) => weight(x) * (1 - detection(x) * (1 - leaving(x, y))));
  return {
    ghosts: FEW.y.map((y) => lambda * (varies ? Math.exp(3 * (y - 0.5)) : 1)),
    sources: around(() => 1),
    sourcesX: around((x) => x),
    unseen: unseen(() => 1),
    unseenX: unseen((x) => x),
  };
}

it("gives the Poisson posterior of Lund, Penttinen and Rudemo's Table 3", () => {
  const places = Array.from({ length: 206 }, (_, j) => 50 + j);
  const detector = new Detector(patternOf(squareOf(SPRUCE_AREA), places, places), SPRUCE_NOISE, 'none');
  const { count, matched } = new ClosedForm(detector, 171 / SPRUCE_AREA);
  expect(count.mean).toBeCloseTo(171.1, 1);
  expect(matched.mean).toBeCloseTo(161.0, 0);
  expect(matched.mean).toBeCloseTo((206 * 171 * 0.941) / (171 * 0.941 + 0.000275 * SPRUCE_AREA), 9);
});

describe.each([
  ['none', false],
  ['line', false],
  ['line', true],
])('with the boundary rule %s and trends %s', (boundary, varies) => {
  const detector = new Detector(FEW, { ...ROUGH, trends: varies ? TRENDS : [] }, boundary);
  const { ghosts, sources, sourcesX, unseen, unseenX } = writtenOut(boundary, varies);
  const realAt = (intensity) => sources.map((mass, j) => 1 - ghosts[j] / (ghosts[j] + intensity * mass));
  const momentsAt = (intensity) => {
    const real = realAt(intensity);
    const mean = sum(real) + intensity * unseen;
    return { real, mean, variance: mean - sum(real.map((chance) => chance ** 2)) };
  };
  const [known, flat] = [new ClosedForm(detector, 8), new ClosedForm(detector, undefined)];

  it("has Caron's probabilities and moments", () => {
    const { real, mean, variance } = momentsAt(8);
    real.forEach((chance, j) => expect(known.matchProbability[j]).toBeCloseTo(chance, 2));
    expect(known.matched.mean).toBeCloseTo(sum(real), 2);
    expect(known.count.mean).toBeCloseTo(mean, 2);
    expect(known.count.variance).toBeCloseTo(variance, 2);
  });

  it('mixes those over the intensity when none is given', () => {
    const intensities = Array.from({ length: 2000 }, (_, k) => (k + 0.5) / 20);
    const weights = intensities.map((a) =>
      sources.reduce((product, mass, j) => product * (ghosts[j] + a * mass), Math.exp(-a * (1 - unseen))),
    );
    const moments = intensities.map(momentsAt);
    const average = (of) => sum(moments.map((at, k) => weights[k] * of(at))) / sum(weights);
    const mean = average((at) => at.mean);
    flat.matchProbability.forEach((chance, j) =>
      expect(chance).toBeCloseTo(
        average(({ real }) => real[j]),
        2,
      ),
    );
    expect(flat.matched.mean).toBeCloseTo(sum(flat.matchProbability), 7);
    expect(flat.count.mean / mean).toBeCloseTo(1, 3);
    expect(flat.count.variance / average((at) => at.variance + (at.mean - mean) ** 2)).toBeCloseTo(1, 2);
  });

  it('deposits the expected counts, in the right places', () => {
    const depositsOf = (form) => {
      const totals = [0, 0, 0, 0];
      const into = (k) => (x, _y, mass) => {
        totals[k] += mass;
        totals[k + 2] += mass * x;
      };
      form.depositIntensity(into(0), into(1));
      expect(totals[0]).toBeCloseTo(form.matched.mean, 7);
      expect(totals[0] + totals[1]).toBeCloseTo(form.count.mean, 6);
      return totals;
    };
    depositsOf(flat);
    const [, , matchedX, missedX] = depositsOf(known);
    expect(matchedX).toBeCloseTo(sum(realAt(8).map((chance, j) => (chance * sourcesX[j]) / sources[j])), 2);
    expect(missedX).toBeCloseTo(8 * unseenX, 2);
  });

  it.each(Object.entries({ known, flat }))(
    'draws from its own distribution, with a %s intensity',
    (name, form) => {
      const rng = Rng.fromSeed('draws', boundary, name);
      const median = form.count.quantile(0.5);
      const rows = Array.from({ length: 2000 }, () => {
        const [count, matched, , , ...rest] = featuresOf(form.draw(rng), FEW);
        const real = rest.filter((_, k) => k % 5 === 0);
        return [count, (count - form.count.mean) ** 2, Number(count <= median), matched, ...real];
      });
      const below = sum(form.count.probabilities.subarray(0, median - form.count.first + 1));
      const expected = [
        form.count.mean,
        form.count.variance,
        below,
        form.matched.mean,
        ...form.matchProbability,
      ];
      columnMeans(rows).forEach(({ mean, error }, k) =>
        expect(Math.abs(mean - expected[k])).toBeLessThan(4 * error),
      );
    },
  );
});

describe('at the limits', () => {
  const SHARP = { ...ROUGH, lambda: 0, mu1: 0, mu2: 0, sigma1: 0, sigma2: 0 };

  it('returns the observed pattern when there is no noise', () => {
    const form = new ClosedForm(new Detector(FEW, { ...SHARP, p: 1 }, 'none'), undefined);
    expect(form.count.mean).toBeCloseTo(10, 6);
    form.draw(Rng.fromSeed('exact')).x.forEach((x, j) => expect(x).toBeCloseTo(FEW.x[j], 5));
  });

  it.each([0, 10])('keeps the long tail of the count when %d points are one in a hundred', (seen) => {
    const observed = patternOf(SQUARE, FEW.x.slice(0, seen), FEW.y.slice(0, seen));
    const { count } = new ClosedForm(new Detector(observed, { ...SHARP, p: 0.01 }, 'none'), undefined);
    expect(count.mean).toBeCloseTo((seen + 1) / 0.01 - 1, 3);
    expect(count.variance / (((seen + 1) * 0.99) / 0.01 ** 2)).toBeCloseTo(1, 6);
  });

  it('draws a source for a point that was all but undetectable', () => {
    const trends = [{ ...TRENDS[0], coefficient: -45 }];
    const form = new ClosedForm(new Detector(FEW, { ...SHARP, trends }, 'none'), 1000);
    expect(form.draw(Rng.fromSeed('faint')).matching).toContain(9);
  });

  it('refuses to count what a blind detector missed', () => {
    const blind = new Detector(FEW, { ...ROUGH, p: 0 }, 'none');
    expect(() => new ClosedForm(blind, undefined)).toThrow(InputError);
    expect(new ClosedForm(blind, 8).count.mean).toBeCloseTo(8, 6);
  });
});
