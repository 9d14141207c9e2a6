import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { alignColumns } from '../cli/views/view.ts';
import { digits } from '../validation/check.ts';
import type { Cost } from './noise-cost.ts';

const POINTS = [2000, 20_000];
/** Ten times the points outgrow a level of the processor's cache. */
const MAX_RATIO = 13;
const MAX_MEGABYTES = 1000;

/** Each run has a process of its own, so that its peak memory can be read. Returns whether the cost is about linear. */
export function benchNoiseScaling(): boolean {
  const script = fileURLToPath(new URL('noise-cost.js', import.meta.url));
  const rows = ['calibrate', 'reconstruct', 'closed-form'].map((analysis) => {
    const [small, large] = POINTS.map(
      (points) =>
        JSON.parse(
          execFileSync(process.execPath, [script, analysis, String(points)], { encoding: 'utf8' }),
        ) as Cost,
    );
    const ratio = large.seconds / small.seconds;
    const both = (pick: (cost: Cost) => number | null): string =>
      [small, large]
        .flatMap((cost) => pick(cost) ?? [])
        .map((value) => digits(value, 3))
        .join(' / ');
    return {
      passed: ratio <= MAX_RATIO && large.megabytes < MAX_MEGABYTES,
      cells: [
        analysis,
        both((cost) => cost.seconds),
        String(digits(ratio, 3)),
        both((cost) => cost.megabytes),
        both((cost) => cost.essBulk),
      ],
    };
  });
  console.log(`\nWhole analyses of ${POINTS.join(' / ')} simulated true points\n`);
  const header = [
    'analysis',
    'CPU seconds',
    `ratio (at most ${MAX_RATIO})`,
    `peak MB (under ${MAX_MEGABYTES})`,
    'ESS of the count',
  ];
  console.log(alignColumns([header, ...rows.map(({ cells }) => cells)]));
  return rows.every(({ passed }) => passed);
}
