import { spawnSync } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import type { Posterior } from '../analyses/index.ts';
import { PACKAGE_ROOT } from '../cli/package-info.ts';
import { formatCsv } from '../formats/csv.ts';
import { digits, type Finding } from './check.ts';
import { example } from './studies.ts';

/** R's posterior and ArviZ load what the command writes, and must find the diagnostics that it reports. */

const GROUPS = ['wild type', '-/-, "bm3.1" é'];
/** An even number of draws. Of an odd one ArviZ drops the middle draw before it takes the median, and posterior after. */
const [CHAINS, DRAWS] = [4, 300];
const STATISTICS = ['mean', 'rhat', 'essBulk', 'essTail', 'mcse'] as const;
const TOLERANCE = 1e-10;

type Row = Posterior & { group: string; parameter: string };

export async function* checkExports(): AsyncGenerator<Finding> {
  const folder = await mkdtemp(join(tmpdir(), 'stipple-exports-'));
  try {
    await compareInto(folder);
    const rows = JSON.parse(await readFile(join(folder, 'posteriors.json'), 'utf8')) as Row[];
    const [header] = parse(await readFile(join(folder, 'draws.csv')), { to: 1 });
    const ours = new Map(rows.map((row) => [header.indexOf(`${row.parameter}[${row.group}]`) - 3, row]));
    const [python, script] = [
      process.env.STIPPLE_PYTHON ?? 'python3',
      join(PACKAGE_ROOT, 'validation', 'exports'),
    ];
    yield* agreement('posterior', 'draws.csv', run('Rscript', [`${script}.R`, folder]), ours);
    const table = run(python, [`${script}.py`, folder, 'table']);
    yield* agreement('ArviZ', 'draws.csv', table, ours);
    // ArviZ 1 has no reader of CmdStan's files.
    if (table.startsWith('0.'))
      yield* agreement('ArviZ', 'chains', run(python, [`${script}.py`, folder, 'chains']), ours);
  } finally {
    await rm(folder, { recursive: true });
  }
}

async function compareInto(folder: string): Promise<void> {
  const rows = ['03', '04', '05', '13', '14', '15'].map((subject, index) => [
    example(`pyramidal/subject-${subject}.csv`),
    GROUPS[Math.floor(index / 3)],
    'rect:0,1,0,1',
  ]);
  const study = join(folder, 'study.csv');
  await writeFile(study, formatCsv(['points', 'group', 'window'], rows));
  const flags = `--model hierarchical --chains ${CHAINS} --draws ${DRAWS} --predictions 0`.split(' ');
  run(process.execPath, [join(PACKAGE_ROOT, 'bin/stipple.js'), 'compare', study, ...flags, '--out', folder]);
}

function run(command: string, args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: 'utf8' });
  if (status === 0) return stdout;
  throw new Error(
    `${command} failed. This check needs R with posterior (on Debian, r-cran-posterior), and ArviZ (pip install ` +
      `arviz) in python3 or in the interpreter that STIPPLE_PYTHON names.\n${stderr || error?.message}`,
  );
}

/** A peer prints its version and the draws' shape, then a line of statistics for each column. */
function* agreement(
  peer: string,
  layout: string,
  printed: string,
  ours: ReadonlyMap<number, Row>,
): Generator<Finding> {
  const [[version, chains, draws], ...theirs] = printed
    .trim()
    .split('\n')
    .map((line) => line.trim().split(' '));
  const subject = `${peer} ${version}, ${layout}`;
  const [measured, expected] = [`${chains} × ${draws}`, `${CHAINS} × ${DRAWS}`];
  yield { subject: `${subject}: shape`, measured, expected, passed: measured === expected };
  for (const [place, statistic] of STATISTICS.entries()) {
    const errors = [...ours].map(([column, row]) =>
      Math.abs(Number(theirs[column][place]) / (row[statistic] ?? NaN) - 1),
    );
    yield {
      subject: `${subject}: ${statistic}`,
      measured: `${digits(Math.max(...errors), 2)} at most, over ${errors.length} parameters`,
      expected: `relative difference below ${TOLERANCE}`,
      passed: errors.length > 0 && errors.every((error) => error < TOLERANCE),
    };
  }
}
