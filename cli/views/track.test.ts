import { expect, it } from 'vitest';
import { createDataset, type TrackResult } from '../../analyses/index.ts';
import { driftingScene, optionsFor, simulateScene, tracked } from '../../validation/scenes.ts';
import { renderSvg } from '../svg.ts';
import { trackView } from './track.ts';

const BROKEN = /NaN|null|undefined|Infinity/;

async function show(result: TrackResult) {
  const figures = await trackView.figures(result, { traces: [] });
  const svgs = Object.fromEntries(figures.map((figure) => [figure.name, renderSvg(figure)]));
  const text = trackView.text(result);
  for (const shown of [text, ...Object.values(svgs)]) expect(shown).not.toMatch(BROKEN);
  const tables = Object.fromEntries(trackView.tables(result).map((table) => [table.name, table]));
  for (const { header, rows } of Object.values(tables))
    expect(rows.every((row) => row.length === header.length)).toBe(true);
  return { text, svgs, tables };
}

const scene = driftingScene(5, 20);
const result = tracked(simulateScene(scene, 'view'), optionsFor(scene, 'all'));

it('shows counts, positions, clutter and scores', async () => {
  const { text, svgs, tables } = await show(result);
  expect(text).toMatch(
    /95 % interval[^]*are clutter[^]*given, not estimated[^]*12 of the 20[^]*Raw detections/,
  );
  expect(text).not.toMatch(/draw|chain/i);
  expect(Object.keys(svgs).join(' ')).toMatch(/^count (intensity-frame-\d+ ){4}positions ospa gospa$/);
  expect(Object.keys(tables)).toEqual(['counts', 'scores', 'positions', 'clutter', 'intensity']);
  expect(tables.positions.header).toEqual(['frame', 'x', 'y']);
  expect(tables.positions.rows).toHaveLength(result.frames.flatMap(({ x }) => x).length);
});

it('shows one frame with no detections and no truth', async () => {
  const data = createDataset([{ frame: 7, window: 'disc:5e6,7e6,50', x: [], y: [] }], []);
  const { text, svgs } = await show(tracked(data, { detection: 0.9, clutter: 1, noiseSd: 1 }));
  expect(text).toContain('There are no detections.');
  expect(Object.keys(svgs)).toEqual(['count', 'intensity-frame-7', 'positions']);
});

it('keeps the figures of 10,000 frames small', async () => {
  const frames = Array.from({ length: 10_000 }, (_, frame) => ({ ...result.frames[frame % 20], frame }));
  const [count] = await trackView.figures({ ...result, frames }, { traces: [] });
  expect(count.title).toContain('in means of 80 frames');
  expect(renderSvg(count).length).toBeLessThan(30_000);
});
