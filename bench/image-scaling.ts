import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { alignColumns } from '../cli/views/view.ts';
import { digits } from '../validation/check.ts';
import type { ImageCost } from './image-cost.ts';

const MEGAPIXELS = [2.5, 25];
const CASES = [
  ['detect', 'spots'],
  ['detect', 'wall'],
  ['orient', 'wall'],
];
const MAX_RATIO = 1.3;
const MAX_MEGABYTES = 1500;

/** Each run has a process of its own, so that its peak memory can be read. Returns whether the cost is about linear. */
export function benchImageScaling(): boolean {
  const script = fileURLToPath(new URL('image-cost.js', import.meta.url));
  const run = (...args: string[]): string =>
    execFileSync(process.execPath, [script, ...args], { encoding: 'utf8' });
  const folder = mkdtempSync(join(tmpdir(), 'stipple-bench-'));
  const fileOf = (scene: string, megapixels: number): string => join(folder, `${scene}-${megapixels}.png`);
  try {
    for (const scene of new Set(CASES.map(([, scene]) => scene))) {
      for (const megapixels of MEGAPIXELS)
        run('render', scene, String(megapixels), fileOf(scene, megapixels));
    }
    const rows = CASES.map(([analysis, scene]) => {
      const costs = MEGAPIXELS.map(
        (megapixels) => JSON.parse(run(analysis, fileOf(scene, megapixels))) as ImageCost,
      );
      const paces = costs.map(({ seconds }, k) => seconds / MEGAPIXELS[k]);
      const ratio = paces[1] / paces[0];
      const both = (values: readonly number[]): string => values.map((value) => digits(value, 3)).join(' / ');
      return {
        passed: ratio <= MAX_RATIO && costs[1].megabytes < MAX_MEGABYTES,
        cells: [
          `${analysis}, ${scene}`,
          both(paces),
          String(digits(ratio, 2)),
          both(costs.map(({ megabytes }) => megabytes)),
          costs.map(({ answer }) => answer).join(' / '),
        ],
      };
    });
    console.log(
      `\nSimulated colour PNGs of ${MEGAPIXELS.join(' / ')} megapixels, from the file to the result and its pictures\n`,
    );
    const header = [
      'analysis',
      'CPU seconds a megapixel',
      `ratio (at most ${MAX_RATIO})`,
      `peak MB (under ${MAX_MEGABYTES})`,
      'answer',
    ];
    console.log(alignColumns([header, ...rows.map(({ cells }) => cells)]));
    return rows.every(({ passed }) => passed);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
