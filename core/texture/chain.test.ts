import { describe, expect, it } from 'vitest';
import { meanOf, varianceOf } from '../diagnostics/moments.ts';
import { valueAt } from '../imaging/plane.ts';
import { render, transformed } from '../imaging/simulated.ts';
import { Rng } from '../random/rng.ts';
import { GuidedBirths } from './births.ts';
import { TextureChain } from './chain.ts';
import { ATOM_WEIGHT, BACKGROUND_WEIGHT, drawLevels, PRIOR_LEVELS } from './conjugate.ts';
import { dictionaryOf } from './dictionary.ts';
import { Mosaic } from './mosaic.ts';
import { MarkPrior } from './prior.ts';
import { markOf } from './warp.ts';

const RADIUS = 6;
const waves = (x, y) => Math.sin(x / 2) + Math.cos(y / 1.5 + x / 5);
const dictionary = dictionaryOf(render({ width: 60, height: 60 }, waves, { samples: 1 }), RADIUS);
const noise = { sd: 0.3, rng: Rng.fromSeed('noise') };
const image = render({ width: 24, height: 20 }, (x, y) => 0.2 + 1.5 * waves(x + 15, y + 15), {
  samples: 1,
  noise,
});
const prior = new MarkPrior({ x0: 0, x1: 24, y0: 0, y1: 20 }, dictionary);
const ATOMS = (24 * 20) / (Math.PI * RADIUS ** 2);
const UPRIGHT = { logScaleX: 0, logScaleY: 0, rotation: 0, shear: 0 };
const average = (values) => meanOf(Float64Array.from(values));

/** From a step in the image to one in the atom, by way of the renderer's own convention. */
function unwarp(mark, dx, dy) {
  const [across, down] = transformed((x, y) => [x, y], (mark.rotation * 180) / Math.PI)(dx, dy);
  return [(across + mark.shear * down) / Math.exp(mark.logScaleX), down / Math.exp(mark.logScaleY)];
}

function overlaps(marks) {
  let total = 0;
  marks.forEach((a, i) => {
    for (const b of marks.slice(0, i)) {
      const [dx, dy] = [a.x - b.x, a.y - b.y];
      const reach = (mark) => (RADIUS * Math.hypot(dx, dy)) / Math.hypot(...unwarp(mark, dx, dy));
      const angle = 2 * Math.acos(Math.min(1, Math.hypot(dx, dy) / (reach(a) + reach(b))));
      total += (angle - Math.sin(angle)) / Math.PI;
    }
  });
  return total;
}

/** Eq. 7.10, pixel by pixel. */
function logLikelihood(marks, { backgroundMean, backgroundVariance, atomVariance }) {
  const layers = Array.from(image.values, () => []);
  for (const mark of marks) {
    const under = [...image.values].flatMap((z, at) => {
      const [du, dv] = unwarp(mark, (at % 24) + 0.5 - mark.x, Math.floor(at / 24) + 0.5 - mark.y);
      return Math.hypot(du, dv) > RADIUS
        ? []
        : [{ at, z, a: valueAt(dictionary.plane, mark.u + du, mark.v + dv) }];
    });
    const [meanA, meanZ] = [average(under.map(({ a }) => a)), average(under.map(({ z }) => z))];
    const gain =
      average(under.map(({ a, z }) => (a - meanA) * z)) / average(under.map(({ a }) => (a - meanA) ** 2));
    for (const { at, a } of under) layers[at].push(meanZ + gain * (a - meanA));
  }
  return layers.reduce((total, layer, at) => {
    const [mean, variance] = layer.length
      ? [average(layer), atomVariance / layer.length]
      : [backgroundMean, backgroundVariance];
    return total - Math.log(variance) / 2 - (image.values[at] - mean) ** 2 / (2 * variance);
  }, 0);
}

it('gives the change in the whole posterior density from the pixels and marks nearby', () => {
  const rng = Rng.fromSeed('local');
  const levels = { backgroundMean: 0.1, backgroundVariance: 1.7, atomVariance: 0.3 };
  const mosaic = new Mosaic({ image, prior, logActivity: 2, repulsion: 3, weight: 0.4 });
  mosaic.canvas.use(levels);
  const perMark = 2 + Math.log(ATOMS) + prior.logDensity;
  const logDensity = (marks) =>
    0.4 * logLikelihood(marks, levels) + perMark * marks.length - 3 * overlaps(marks);
  const small = () => rng.between(-0.15, 0.15);
  for (let k = 0; k < 40; k++) {
    const [x, y] = [rng.between(3, 21), rng.between(3, 17)];
    const warp = { logScaleX: small(), logScaleY: small(), rotation: small(), shear: small() };
    const added = k % 5 === 4 ? undefined : markOf(x, y, x + 15, y + 15, warp);
    const removed = k % 5 < 2 ? -1 : rng.index(mosaic.marks.length);
    const before = logDensity(mosaic.marks);
    // A proposal that is dropped must leave no trace.
    mosaic.propose(removed, markOf(12, 10, 27, 25, UPRIGHT));
    const rise = mosaic.propose(removed, added);
    mosaic.accept();
    expect(rise).toBeCloseTo(logDensity(mosaic.marks) - before, 3);
  }
  expect(mosaic.marks).toHaveLength(8);

  // The totals are sufficient: they give the likelihood at any levels.
  const { bare, bareSum, bareSquares, covered, coveredSquares } = mosaic.canvas.totals();
  const fromTotals = ({ backgroundMean: mean, backgroundVariance, atomVariance }) =>
    -(
      bare * Math.log(backgroundVariance) +
      covered * Math.log(atomVariance) +
      coveredSquares / atomVariance
    ) /
      2 -
    (bareSquares - 2 * mean * bareSum + bare * mean ** 2) / (2 * backgroundVariance);
  expect(fromTotals(levels) - fromTotals(PRIOR_LEVELS)).toBeCloseTo(
    logLikelihood(mosaic.marks, levels) - logLikelihood(mosaic.marks, PRIOR_LEVELS),
    3,
  );
});

it('draws the levels from the posterior that quadrature gives', () => {
  const totals = { bare: 60, bareSum: 90, bareSquares: 170, covered: 40, coveredSquares: 25 };
  const rng = Rng.fromSeed('levels');
  const draws = Array.from({ length: 8000 }, () => drawLevels(totals, 0.5, rng));
  const grid = (step, count) => Array.from({ length: count }, (_, k) => (k + 0.5) * step);
  const logPrior = (variance, weight, centre) =>
    -(weight / 2 + 1) * Math.log(variance) - (weight * centre) / (2 * variance);
  const background = grid(0.04, 120).flatMap((v) =>
    grid(0.03, 80).map((shifted) => {
      const m = shifted - 0.6;
      const given = -Math.log(v) / 2 - (BACKGROUND_WEIGHT * m * m) / (2 * v);
      const data = -30 * Math.log(v) - (170 - 180 * m + 60 * m * m) / (2 * v);
      return {
        backgroundMean: m,
        backgroundVariance: v,
        log: logPrior(v, BACKGROUND_WEIGHT, 1) + given + data / 2,
      };
    }),
  );
  const atom = grid(0.01, 600).map((v) => ({
    atomVariance: v,
    log: logPrior(v, ATOM_WEIGHT, 0.25) + (-20 * Math.log(v) - 25 / (2 * v)) / 2,
  }));
  for (const [name, nodes] of Object.entries({
    backgroundMean: background,
    backgroundVariance: background,
    atomVariance: atom,
  })) {
    const moment = (power) => average(nodes.map((node) => node[name] ** power * Math.exp(node.log)));
    const mean = moment(1) / moment(0);
    const sd = Math.sqrt(moment(2) / moment(0) - mean ** 2);
    const values = Float64Array.from(draws, (draw) => draw[name]);
    expect(Math.abs(meanOf(values) - mean)).toBeLessThan((4 * sd) / Math.sqrt(8000));
    expect(Math.sqrt(varianceOf(values)) / sd).toBeCloseTo(1, 1);
  }
});

describe('with guided births', () => {
  const candidates = [
    markOf(8, 10, 20, 30, { ...UPRIGHT, rotation: 3 }),
    markOf(13, 9, 35, 30, { logScaleX: 0.2, logScaleY: -0.2, rotation: 1, shear: 0.2 }),
  ];
  const proposals = { candidates, steps: [8, 6, 0.4, 0.3, 0.7, 0.4] };

  it('states the density that it draws from', () => {
    const [births, rng] = [new GuidedBirths(prior, proposals), Rng.fromSeed('births')];
    const draws = Array.from({ length: 20_000 }, () => births.draw(rng));
    // Weighed back to the prior, those near the candidates fill the share of it that they should.
    const isNear = (mark) => mark && mark.x > 6 && mark.x < 18 && Math.abs(mark.shear) < 0.5;
    const weights = draws.map((mark) =>
      isNear(mark) ? Math.exp(prior.logDensity - births.logDensity(mark)) : 0,
    );
    expect(Math.abs(average(weights) - 0.25)).toBeLessThan(4 * Math.sqrt(varianceOf(weights) / draws.length));
  });

  it.each([0, 3])('keeps its prior when the likelihood is off, at a repulsion of %d', (repulsion) => {
    const rng = Rng.fromSeed('prior', repulsion);
    const model = { image, prior, logActivity: Math.log(3 / ATOMS), repulsion, weight: 0 };
    const repeats = [
      { x: 9, y: 2 },
      { x: -9, y: -2 },
    ];
    const chain = new TextureChain(model, proposals, repeats, rng);
    const patterns = Array.from({ length: 1200 }, () => (chain.sweep(), [...chain.mosaic.marks]));
    // Poisson patterns, kept with the probability that the repulsion leaves them.
    const exact = Array.from({ length: 6000 }, () =>
      Array.from({ length: rng.poisson(3) }, () => prior.draw(rng)),
    ).filter((marks) => rng.accepts(-repulsion * overlaps(marks)));
    const [count, exactCount] = [patterns, exact].map((all) => average(all.map((marks) => marks.length)));
    expect(Math.abs(count / exactCount - 1)).toBeLessThan(0.1);
    const [scale, exactScale] = [patterns, exact].map((all) =>
      average(all.flat().map((mark) => mark.logScaleX)),
    );
    expect(Math.abs(scale - exactScale)).toBeLessThan(0.07);
  });
});
