import { expect, it } from 'vitest';
import { toPoints } from '../../core/geometry/points.ts';
import { GENOTYPE_II } from '../../validation/genotypes.ts';
import { analyse, example, readPoints } from '../../validation/studies.ts';
import { createDataset } from '../data.ts';
import STEMS from './fixtures/stems-simulated.json' with { type: 'json' };

const TRUTH = GENOTYPE_II.centre;
// Three stems simulated from it. They are stored, as a posterior's width depends on the close pairs that happen to be drawn.
const data = createDataset(STEMS.map(({ x, y, group, window }) => ({ ...toPoints(x, y), group, window })));

it('two stages come near the joint fit, and the first sees beta / alpha^2 and R alpha', async () => {
  const result = await analyse('two-stage', data, { chains: 2, warmup: 20, draws: 200 });
  const [{ eta1, core, stages, innerPoints, outerPoints }] = result.groups;
  const [first, second, joint] = stages.map(({ parameters }) => parameters);
  expect(eta1).toBeCloseTo(TRUTH.eta1, 2);
  expect(innerPoints + outerPoints).toBe(data.replicates.reduce((total, { x }) => total + x.length, 0));

  const share = (TRUTH.eta1 / 0.69) ** 2;
  const alpha = Math.sqrt(share + TRUTH.eta2 * (1 - share));
  for (const [name, truth] of Object.entries({
    beta: TRUTH.beta / alpha ** 2,
    radius: TRUTH.radius * alpha,
  })) {
    expect(Math.abs(core[name].mean - truth)).toBeLessThan(3 * core[name].sd);
    expect(Math.abs(first[name].mean - TRUTH[name])).toBeLessThan(3 * first[name].sd);
  }
  for (const name of ['beta', 'gamma', 'radius', 'eta2']) {
    expect(Math.abs(second[name].mean - joint[name].mean)).toBeLessThan(joint[name].sd);
  }
  expect(second.gamma.sd).toBeLessThan(first.gamma.sd);
  expect(stages.map(({ densities }) => densities.length)).toEqual([3, 4, 4]);
  expect(result).toMatchObject({ exact: false, contrasts: [] });
});

it.each([
  [data, { prior: [{ parameter: 'eta1', lower: 0.5, upper: 0.65 }] }, 'two stages need one value of eta1'],
  [data, { fix: [{ parameter: 'eta1', value: 0.69 }] }, 'must lie inside the window'],
  [data, { fix: [{ parameter: 'eta1', value: 1e-4 }] }, 'lies within eta1'],
  [readPoints(example('bronzefilter.csv'), 'rect:0,18,0,7'), {}, 'normalise, or fix a smaller eta1'],
])('refuses what has no two stages (%#)', async (given, options, cause) => {
  await expect(analyse('two-stage', given, options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(cause),
  });
});
