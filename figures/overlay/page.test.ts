import * as Plot from '@observablehq/plot';
import { expect, it } from 'vitest';
import { figuresOf } from '../page.ts';
import { differenceTable, overlayPage } from './page.ts';

const ALL = { group: Infinity, pair: Infinity, plot: 0, image: 0, tile: 0 };
const run = (key, parts) => ({ key, name: 'study', colour: key === 'A' ? 'blue' : 'red', ...parts });
const estimate = (group, title, mean) => ({
  group,
  title,
  parameter: 'eta1',
  mean,
  q025: mean - 1,
  q975: mean + 1,
});
const figures = (...runs) => figuresOf(overlayPage(runs), ALL).figures;
const meansIn = ({ plot }) =>
  plot.marks
    .flat(Infinity)
    .filter((mark) => mark instanceof Plot.Dot)
    .flatMap(({ data }) => data.map(({ label, mean }) => `${label} ${mean}`));

it('draws a fit beside each group of a comparison', () => {
  const drawn = figures(
    run('A', { estimates: [estimate('wild', 'Slant', 1), estimate('mutant', 'Slant', 2)] }),
    run('B', { estimates: [estimate(null, 'Slant', 3)] }),
  );
  expect(drawn.map((figure) => [figure.title, ...meansIn(figure)])).toEqual([
    ['Slant, wild', 'A 1', 'B 3'],
    ['Slant, mutant', 'A 2', 'B 3'],
  ]);
});

it('keeps apart parameters of one name that mean different things, under a legend of both runs', () => {
  const drawn = figures(
    run('A', { estimates: [estimate(null, 'Slant', 1)] }),
    run('B', { estimates: [estimate(null, 'Inner radius', 2)] }),
  );
  expect(drawn.map(meansIn)).toEqual([['A 1'], ['B 2']]);
  expect(drawn[0].legend.map(({ label }) => label)).toEqual(['A: study', 'B: study']);
});

it('turns a contrast whose groups come in the other order', () => {
  const contrast = (a, b, mean) => ({ contrasts: [{ ...estimate(null, 'Slant', mean), a, b }] });
  const drawn = figures(run('A', contrast('wild', 'mutant', 5)), run('B', contrast('mutant', 'wild', -4)));
  expect(drawn.map((figure) => [figure.title, ...meansIn(figure)])).toEqual([
    ['Slant: wild − mutant', 'A 5', 'B 4'],
  ]);
});

it('lists the options that differ among the runs that have them', () => {
  const options = (values) => new Map(Object.entries(values));
  const { rows } = differenceTable([
    { key: 'A', options: options({ Seed: '1', Draws: '', Chains: '4', Model: 'pooled' }) },
    { key: 'B', options: options({ Seed: '2', Draws: '50', Chains: '4' }) },
  ]);
  expect(rows).toEqual([
    ['Seed', '1', '2'],
    ['Draws', 'default', '50'],
  ]);
});
