import { copyFile, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { createDataset, findAnalysis, parseOptions } from '../../analyses/index.ts';
import { formatCsv } from '../../formats/csv.ts';
import { scratchFolder, stipple } from '../../testing/processes.ts';
import { renderSvg } from '../svg.ts';
import { calibrateView } from './calibrate.ts';
import { countView } from './count.ts';
import { degradeView } from './degrade.ts';
import { reconstructView } from './reconstruct.ts';

const folder = await scratchFolder();
const TRUTH = 'examples/spruce-simulated/other-true.csv';
const WINDOW = ['--window', 'rect:0,400,0,410'];
const ERRORS = ['--p', '0.9', '--lambda', '0.0002', '--sigma1', '2'];
const BROKEN = /NaN|null|undefined|Infinity/;

async function command(name: string, ...args: string[]) {
  const out = join(folder, name);
  const { code, stdout, stderr } = await stipple([name, ...args, '--out', out]);
  expect(code, stderr).toBe(0);
  const files = await readdir(out);
  const read = (file) => readFile(join(out, file), 'utf8');
  for (const file of files.filter((each) => each.endsWith('.svg')))
    expect(await read(file), file).not.toMatch(BROKEN);
  const rows = async (file) =>
    (await read(file))
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(','));
  return { out, stdout, files, rows };
}

/** Runs an analysis that has no chains, and renders all of it. */
async function shown(view, name: string, patterns, given = {}) {
  const [analysis, data] = [findAnalysis(name), createDataset(patterns)];
  const options = parseOptions(analysis, given);
  const result = analysis.summarize({ data, options, plan: analysis.plan(data, options) }, [], true);
  const figures = await view.figures(result, { traces: [] });
  const svgs = Object.fromEntries(figures.map((figure) => [figure.name, renderSvg(figure)]));
  const csvs = Object.fromEntries(
    view.tables(result).map(({ name, header, rows }) => [name, formatCsv(header, rows)]),
  );
  const text = view.text(result);
  expect([text, ...Object.values(svgs), ...Object.values(csvs)].join()).not.toMatch(BROKEN);
  return { result, text, svgs, csvs };
}

/** A jittered grid, with coordinates in the millions. */
function stand(side: number, name = 'stand') {
  const [x, y] = [(i) => i % side, (i) => Math.floor(i / side)].map((cell, axis) =>
    Array.from({ length: side ** 2 }, (_, i) => 6e6 + 10 * cell(i) + 5 + 4 * Math.sin((axis + 1) * i * i)),
  );
  return { name, x, y, window: `rect:6e6,${6e6 + 10 * side},6e6,${6e6 + 10 * side}` };
}

it('goes from degrade through calibrate to reconstruct, by their folders', async () => {
  const degraded = await command('degrade', TRUTH, ...WINDOW, ...ERRORS);
  expect(degraded.stdout).toMatch(/simulated detector kept \d+ of 181/);
  const seen = await degraded.rows('other-true-degraded.csv');

  const calibrated = await command('calibrate', join(degraded.out, 'study.csv'));
  expect(calibrated.stdout).toMatch(/finds about \d+ % of the true points[^]*Detection probability p/);
  expect(calibrated.files).toEqual(
    expect.arrayContaining(['parameters.csv', 'terms.csv', 'tests.csv', 'map-1.svg']),
  );
  // Both tables count rows from 1, so the sure pairs are the simulated ones.
  const sure = (await calibrated.rows('pairs.csv')).filter((row) => Number(row[9]) > 0.9);
  const right = sure.filter(([, i, j, , , x, y]) => seen[Number(j) - 1].join() === [x, y, i].join());
  expect(right.length).toBeGreaterThan(140);

  const observed = join(degraded.out, 'other-true-degraded.csv');
  const chain = ['--beta', '0.003', '--patterns', '1', '--chains', '1', '--warmup', '10', '--draws', '40'];
  const { stdout, files, rows } = await command(
    'reconstruct',
    observed,
    ...WINDOW,
    '--noise',
    calibrated.out,
    ...chain,
  );
  expect(stdout).toMatch(/about 1\d\d points \(95 % interval[^]*R-hat[^]*calibration's true points/);
  expect(await rows('point-probabilities.csv')).toHaveLength(seen.length);
  const figures =
    'probability-map intensity-unmatched band-L voronoi-areas corrected-K posterior-pattern-1 trace-count';
  expect(files).toEqual(expect.arrayContaining(figures.split(' ').map((name) => `${name}.svg`)));
});

it('writes over no file that a study table lists', async () => {
  for (const name of ['a', 'a-degraded']) await copyFile(TRUTH, join(folder, `${name}.csv`));
  await writeFile(join(folder, 'plots.csv'), 'points,group\na.csv,g\na-degraded.csv,g\n');
  const { code, stderr } = await stipple([
    'degrade',
    join(folder, 'plots.csv'),
    ...WINDOW,
    ...ERRORS,
    '--out',
    folder,
  ]);
  expect([code, stderr]).toEqual([2, expect.stringMatching(/would replace .*a-degraded.csv/)]);
  expect(await readFile(join(folder, 'a-degraded.csv'))).toEqual(await readFile(TRUTH));
});

it('says in words which estimates have no standard error', async () => {
  const truth = { ...stand(7), group: 'true' };
  const [x, y] = [truth.x, truth.y].map((values, axis) =>
    values.slice(9).map((value, i) => value + Math.cos((axis + 2) * i * i) / 2),
  );
  const fix = [{ parameter: 'rho', value: 0 }];
  const { text, csvs } = await shown(
    calibrateView,
    'calibrate',
    [truth, { ...truth, group: 'observed', x, y }],
    { fix },
  );
  expect(text).toMatch(/adds no false ones[^]*λ +0 +on its boundary[^]*ρ +0 +fixed[^]*ρσ₁σ₂ +0 +fixed/);
  expect(csvs.parameters).toMatch(/lambda,0,NA,0,[\d.]+,on its boundary/);
});

it('crops a crowded map, and keeps a name as text', async () => {
  const { svgs } = await shown(degradeView, 'degrade', [stand(142, '<b>&')], {
    p: 0.9,
    lambda: 0.002,
    sigma1: 1,
  });
  expect(svgs['map-1']).toContain('&#60;b&#62;&#38;, with simulated errors, middle part only');
  expect(svgs['map-1'].length).toBeLessThan(150_000);
});

it('shows one point in a disc, with too few draws for bands', async () => {
  const options = { p: 0.9, lambda: 0.01, sigma1: 0.2, process: 'poisson', draws: 10 };
  const { text, svgs, csvs } = await shown(
    reconstructView,
    'reconstruct',
    [{ x: [0], y: [0], window: 'disc:0,0,4' }],
    options,
  );
  expect(text).toContain('Of the 1 observed point,');
  expect(Object.keys({ ...svgs, ...csvs }).join()).not.toMatch(/band|voronoi|neighbour/);
});

it('marks the row that reaches the threshold, even far down a table', async () => {
  const { result, text, csvs } = await shown(countView, 'count', [stand(20)], {
    r: { from: 0, to: 9, step: 0.05 },
    span: 30,
  });
  expect(text).toContain(`about ${result.estimate} of the 400`);
  expect(text).toMatch(new RegExp(`^${result.radius} +${result.removed} .*first reached$`, 'm'));
  expect(csvs.counts.match(/TRUE/g)).toHaveLength(1);
});
