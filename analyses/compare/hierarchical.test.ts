import { describe, expect, it } from 'vitest';
import { loadStudy } from '../../cli/inputs.ts';
import { toPoints } from '../../core/geometry/points.ts';
import { compare as run, example } from '../../validation/studies.ts';
import { createDataset } from '../data.ts';
import { columnName, joinSegments } from '../draws.ts';
import { parseOptions } from '../options.ts';
import { compare } from './compare.ts';
import STEMS from './fixtures/stems-simulated.json' with { type: 'json' };

const QUICK = { chains: 2, warmup: 10, draws: 150, predictions: 0 };
// Simulated at beta 100 and gamma 0.1, each with its own radius and window. They are stored, as the bounds below suit them.
const study = createDataset(STEMS.map(({ x, y, group, window }) => ({ ...toPoints(x, y), group, window })));
const without = (...left) => ({ ...study, replicates: study.replicates.filter((_, i) => !left.includes(i)) });
const planOf = (data, given) => compare.plan(data, parseOptions(compare, given));

describe('a hierarchical comparison', () => {
  it("finds each individual's range in its own window, the variation, and the difference between groups", async () => {
    const result = await run(study, { ...QUICK, predictions: 200 });
    const radiusOf = (items) => items.find(({ parameter }) => parameter === 'radius');
    expect(result).toMatchObject({ model: 'hierarchical', exact: true });
    const truths = STEMS.map(({ radius }) => radius);
    result.individuals.forEach(({ parameters }, i) =>
      expect(radiusOf(parameters).mean / truths[i]).toBeCloseTo(1, 0.7),
    );
    const { scale, sd } = radiusOf(result.variation);
    expect([scale, sd.q025 < 0.08, sd.q975 > 0.08]).toEqual(['log', true, true]);
    const { q025, q975 } = radiusOf(result.contrasts);
    expect([q025 < -0.02, q975 > -0.02, q975 < 0]).toEqual([true, true, true]);

    const nearest = result.differenceBands.find((band) => band.function === 'G');
    const between = nearest.r.findIndex((r) => r > 0.052);
    expect([nearest.excludesZero, nearest.pointwise.lower[between] > 0]).toEqual([true, true]);
    expect(result.differenceBands.map((band) => band.function)).toEqual(['L', 'G', 'F', 'radial']);
    expect(result.intensityMaps.map(({ onUnitDisc }) => onUnitDisc)).toEqual([true, true]);
  });

  it('is less sure than the pooled model of subjects that vary', async () => {
    const pyramidal = loadStudy(example('pyramidal/study.csv'), undefined, {});
    const fix = [
      { parameter: 'gamma', value: 1 },
      { parameter: 'radius', value: 0 },
    ];
    const [hierarchical, pooled] = [
      await run(pyramidal, { ...QUICK, fix }),
      await run(pyramidal, { ...QUICK, fix, model: 'pooled' }),
    ];
    const width = ({ contrasts: [{ q025, q975 }] }) => q975 - q025;
    expect(width(hierarchical)).toBeGreaterThan(2.5 * width(pooled));
    // The sd of the log counts about their groups' means is 0.8, some of which is Poisson noise.
    expect(hierarchical.variation).toMatchObject([
      { parameter: 'beta', sd: { median: expect.closeTo(0.65, 0.6) } },
    ]);
  });

  it('has draws that do not depend on where segments end, under names that say whose they are', () => {
    const given = {
      warmup: 2,
      fix: [{ parameter: 'gamma', value: 0.1, group: 'b' }],
      variation: [{ parameter: 'beta', sd: 0 }],
    };
    const options = parseOptions(compare, given);
    const job = { data: study, options, plan: JSON.parse(JSON.stringify(compare.plan(study, options))) };
    const { sampler } = compare;
    const pieces = [{ state: sampler.start(job, 1), iteration: 0 }];
    const whole = sampler.advance(job, pieces[0].state, 12, () => false);
    while (pieces.at(-1).iteration < 12)
      pieces.push(sampler.advance(job, pieces.at(-1).state, 12, () => true));
    expect(pieces.at(-1).state).toEqual(whole.state);
    expect(joinSegments([pieces.slice(1).map(({ draws }) => draws)], whole.draws.length)).toEqual([
      whole.draws,
    ]);

    const names = sampler.columns(job.plan).map(columnName);
    expect(names).toEqual(
      expect.arrayContaining(['beta[a]', 'sd_radius', 'individual_gamma[a,4]', 'individual_radius[b,1]']),
    );
    expect(names.filter((name) => /sd_beta|individual_beta|gamma\[b/.test(name))).toEqual([]);
  });

  it('takes empty and nearly empty patterns, and warns of too few', async () => {
    const pattern = (group, x) => ({ group, x, y: x, window: 'rect:0,1,0,1' });
    const data = createDataset([pattern('a', []), pattern('a', [0.5]), pattern('b', [0.2, 0.7])]);
    const { warnings, individuals } = await run(data, { ...QUICK, model: 'hierarchical', predictions: 40 });
    expect(individuals.map(({ points }) => points)).toEqual([0, 1, 2]);
    expect(warnings).toContainEqual(expect.stringContaining('rests mostly on its prior'));
  });

  it.each([
    ['three in each group', without(0, 4), {}, true],
    ['two in one group', without(0, 1), {}, false],
    ['two, but a variation', without(0, 1), { variation: [{ parameter: 'radius', sd: 0.1 }] }, true],
    ['pseudolikelihood', study, { method: 'pseudolikelihood' }, false],
  ])('with %s is the default or not', (_, data, given, expected) => {
    expect('variation' in planOf(data, given)).toBe(expected);
  });

  it.each([
    [{ model: 'hierarchical', method: 'pseudolikelihood' }, 'the hierarchical model is Bayesian'],
    [{ model: 'pooled', variation: [{ parameter: 'beta', sd: 1 }] }, 'but the model is pooled'],
    [{ variation: [{ parameter: 'eta1', sd: 1 }] }, 'variation: eta1 belongs to a scaling'],
    [
      { variation: [{ parameter: 'gamma', sd: 1 }], fix: [{ parameter: 'gamma', value: 1 }] },
      'gamma is fixed',
    ],
    [
      { variation: ['beta', 'gamma', 'radius'].map((parameter) => ({ parameter, sd: 0 })) },
      'no parameter is left',
    ],
  ])('refuses %j', (given, cause) => {
    expect(() => planOf(study, given)).toThrow(cause);
  });
});
