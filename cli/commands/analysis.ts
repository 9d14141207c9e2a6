import { Option, type Command } from 'commander';
import { availableParallelism } from 'node:os';
import { basename, dirname, resolve } from 'node:path';
import {
  columnName,
  NO_DATA,
  objectShapeOf,
  parseOptions,
  type Analysis,
  type Dataset,
} from '../../analyses/index.ts';
import { runInProcess } from '../../compute/in-process.ts';
import { InputError } from '../../core/errors.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';
import { drawsCsv } from '../../formats/draws.ts';
import { flagFor, threadsFlag } from '../flags.ts';
import { loadFrames, loadPatterns, loadPlots, loadStudy, loadWindow } from '../inputs.ts';
import {
  prepareFolder,
  present,
  printJson,
  protectInputs,
  type OutputFlags,
  type Report,
} from '../output.ts';
import { ProgressBar } from '../progress-bar.ts';
import { readingFlags, readingOf, type ReadingFlags } from '../reading-flags.ts';
import { Api, serverFlags, type ServerFlags } from '../remote/api.ts';
import { awaitReport, submit } from '../remote/runs.ts';
import { withSourceRun } from '../source-run.ts';

interface Flags extends OutputFlags, ReadingFlags, ServerFlags {
  readonly window?: string;
  readonly threads?: number;
  readonly detach?: boolean;
  readonly name?: string;
  readonly project?: string;
  /** The analysis's own options. */
  readonly [declared: string]: unknown;
}

export function addAnalysisCommand(program: Command, analysis: Analysis): void {
  const { fields } = objectShapeOf(analysis.options);
  const command = program.command(analysis.name).description(analysis.description);
  command.aliases(analysis.aliases ?? []);
  if (analysis.input === 'patterns')
    command.argument('<points...>', 'Tables with columns x and y, or one study table.');
  if (analysis.input === 'study')
    command.argument('<study>', 'A table with columns points, group and window.');
  if (analysis.input === 'plots')
    command.argument('<files...>', 'TRUE OBSERVED: two tables of x and y for each plot; or one study table.');
  if (analysis.input === 'frames') command.argument('<detections...>', 'Tables with columns frame, x and y.');

  const aboutWindow = fields.window?.description ?? '(default: the bounding box, with a warning)';
  command.option('--window <window>', `rect:x0,x1,y0,y1, disc:x,y,r or an outline file. ${aboutWindow}`);
  for (const [name, slot] of Object.entries(fields))
    if (name !== 'window' && !slot.suppliedByHost) command.addOption(flagFor(name, slot));
  // A script may pass one seed to every command, even to one that draws nothing at random.
  if (!fields.seed) command.addOption(new Option('--seed <text>').hideHelp());

  command.optionsGroup('Files:');
  for (const flag of readingFlags(analysis.input === 'frames')) command.addOption(flag);
  command
    .option('--out <folder>', 'Write the result, tables and figures there.')
    .option('--json', 'Print the result as JSON.')
    .optionsGroup('Where to run:')
    .addOption(threadsFlag());
  for (const flag of serverFlags()) command.addOption(flag);
  command
    .option('--detach', "Print the run's id at once, and leave it running on the server.")
    .option('--name <text>', "The run's name on the server.")
    .option('--project <id>', 'Its project. (default: your oldest)')
    .action(() => run(analysis, command.args, command.opts<Flags>()));
}

async function run(analysis: Analysis, paths: string[], flags: Flags): Promise<void> {
  if (flags.detach && !flags.server)
    throw new InputError('--detach needs a server: give --server URL, or set STIPPLE_SERVER');
  const { data, given, options } = await readInputs(analysis, paths, flags);
  // Checking here too means that a server is never sent data for a run that it would refuse.
  analysis.check(data, options);
  protectInputs(analysis.name, flags.out);
  await prepareFolder(flags.out);
  if (!flags.server) return present(await runHere(analysis, data, options, flags), flags);

  const api = new Api(flags);
  // The server completes the options itself, and would take values filled in here for the user's.
  const id = await submit(api, analysis, data, given, {
    name: flags.name ?? nameFor(analysis, paths),
    projectId: flags.project,
  });
  if (flags.detach) return printJson({ id });
  console.error(`Started run ${id}. It goes on if you stop waiting.`);
  await present(await awaitReport(api, id), flags);
}

async function readInputs(
  analysis: Analysis,
  paths: string[],
  flags: Flags,
): Promise<{ data: Dataset; given: unknown; options: unknown }> {
  const reading = readingOf(flags);
  const outline = flags.window === undefined ? undefined : loadWindow(flags.window, reading);
  const values: Record<string, unknown> = { ...flags, window: outline && formatWindow(outline.window) };
  const names = Object.keys(objectShapeOf(analysis.options).fields);
  const given = await withSourceRun(Object.fromEntries(names.map((name) => [name, values[name]])), flags);
  const options = parseOptions(analysis, given);
  switch (analysis.input) {
    case 'patterns':
      return { given, options, data: loadPatterns(paths, outline, reading) };
    case 'study':
      return { given, options, data: loadStudy(paths[0], outline, reading) };
    case 'plots':
      return { given, options, data: loadPlots(paths, outline, reading) };
    case 'frames':
      return { given, options, data: loadFrames(paths, outline, { ...reading, truth: flags.truth }) };
    case 'nothing':
      for (const warning of outline?.warnings ?? []) console.error(`warning: ${warning}`);
      return { given, options, data: NO_DATA };
  }
}

async function runHere(analysis: Analysis, data: Dataset, options: unknown, flags: Flags): Promise<Report> {
  const bar = new ProgressBar();
  const onProgress = bar.follow(analysis.input === 'frames' ? 'of the frames' : undefined);
  const settings = { threads: flags.threads ?? availableParallelism(), onProgress };
  const { result, traces, columns, draws } = await runInProcess(analysis, data, options, settings).finally(
    () => bar.clear(),
  );
  const chains = draws.map((chain) => [chain]);
  return {
    analysis: analysis.name,
    result,
    traces,
    drawsCsv: chains.length === 0 ? undefined : () => drawsCsv(columns.map(columnName), chains),
  };
}

/** A study's table is nearly always called study.csv, so its folder says more. */
function nameFor(analysis: Analysis, [first, ...others]: string[]): string | undefined {
  if (first === undefined) return undefined;
  if (analysis.input === 'study' || (others.length === 0 && basename(first) === 'study.csv'))
    return `${basename(dirname(resolve(first)))}/${basename(first)}`.slice(-200);
  return `${basename(first).slice(0, 150)}${others.length > 0 ? ` and ${others.length} more` : ''}`;
}
