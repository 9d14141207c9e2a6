import { Option, type Command } from 'commander';
import { pipeline } from 'node:stream/promises';
import { MAX_DRAWS } from '../../analyses/index.ts';
import { InputError } from '../../core/errors.ts';
import { toAppended } from '../../formats/frames.ts';
import { formatDuration } from '../../figures/words.ts';
import { wholeNumber } from '../flags.ts';
import { openFrameFiles } from '../inputs.ts';
import { prepareFolder, present, printJson, writeReport, type OutputFlags } from '../output.ts';
import { readingFlags, readingOf, type ReadingFlags } from '../reading-flags.ts';
import { Api, serverFlags, type ServerFlags } from '../remote/api.ts';
import {
  awaitReport,
  describeState,
  downloadDraws,
  fetchReport,
  fetchRun,
  RUN_FIELDS,
  type RunState,
} from '../remote/runs.ts';
import { forStdout } from '../terminal.ts';
import { openSources } from '../sources.ts';
import { alignColumns } from '../views/view.ts';
import { defineRerun } from './rerun.ts';

interface Flags extends ServerFlags, OutputFlags, ReadingFlags {
  readonly wait?: boolean;
  readonly draws?: number;
  readonly by?: number;
}

const STEERING = {
  pause: 'Stop a run at its last checkpoints.',
  resume: 'Carry on a paused or failed run.',
  cancel: 'Stop a run for good, keeping its draws so far.',
};

export function addRunsCommands(program: Command): void {
  const runs = program.command('runs').description('List and steer the runs on a server.');
  const add = (usage: string, description: string): Command => {
    const command = runs.command(usage).description(description).option('--json', 'Print JSON.');
    for (const flag of serverFlags()) command.addOption(flag);
    return command;
  };

  add('list', 'List your runs, newest first.').action(list);
  add('status <id>', "Print a run's state and progress.").action(async (id: string, flags: Flags) =>
    printRun(await fetchRun(new Api(flags), id), flags),
  );
  add('show <id>', "Print a run's result.")
    .option('--wait', 'Wait for the run to finish.')
    .option('--out <folder>', 'Write the result, tables and figures there.')
    .action(show);
  for (const [verb, description] of Object.entries(STEERING)) {
    add(`${verb} <id>`, description).action(async (id: string, flags: Flags) => {
      const mutation = `mutation ($id: ID!) { run: ${verb}Run(id: $id) { ${RUN_FIELDS} } }`;
      printRun((await new Api(flags).request<{ run: RunState }>(mutation, { id })).run, flags);
    });
  }
  add('extend <id>', 'Continue a completed run; by default, to twice its draws.')
    .option(
      '--draws <integer>',
      'The new total of kept draws per chain.',
      wholeNumber('--draws', 1, MAX_DRAWS),
    )
    .addOption(
      new Option('--by <integer>', 'How many draws to add per chain.')
        .argParser(wholeNumber('--by', 1, MAX_DRAWS))
        .conflicts('draws'),
    )
    .option('--wait', 'Wait for the run to finish, and print its result.')
    .action(extend);
  const appending = add('append <id> <detections...>', 'Add later frames to a completed run of track.');
  for (const flag of readingFlags(true)) appending.addOption(flag);
  appending.option('--wait', 'Wait for the run to finish, and print its result.').action(append);
  defineRerun(add('rerun <id>', 'Repeat a run from its record, as a new run with the same draws.'));
  add('export <id>', "Print a run's draws as CSV.")
    .option('--out <folder>', 'Write the draws there instead, with the result, tables and figures.')
    .action(exportRun);
}

async function list(flags: Flags): Promise<void> {
  const found = await new Api(flags).all<RunState>('runs', RUN_FIELDS);
  if (flags.json) printJson(found);
  else console.log(found.length > 0 ? runTable(found) : 'There are no runs yet.');
}

async function show(id: string, flags: Flags): Promise<void> {
  const api = new Api(flags);
  await prepareFolder(flags.out);
  const run = await fetchRun(api, id);
  if (flags.wait || run.status === 'COMPLETED' || run.failure)
    return present(await awaitReport(api, id), flags);

  // Nested, so that a script cannot take a provisional result for the final one.
  const report = await fetchReport(api, run);
  if (flags.json) return printJson({ ...run, provisional: report?.result ?? null });
  console.log(`${runTable([run])}\n\n${report ? 'This result is provisional.' : 'There is no result yet.'}`);
  if (report) await present(report, flags);
}

async function extend(id: string, flags: Flags): Promise<void> {
  const api = new Api(flags);
  const draws = flags.by ? (await fetchRun(api, id)).progress.drawsPerChain + flags.by : flags.draws;
  const mutation = `mutation ($id: ID!, $draws: Int) { run: extendRun(id: $id, draws: $draws) { ${RUN_FIELDS} } }`;
  const { run } = await api.request<{ run: RunState }>(mutation, { id, draws });
  if (flags.wait) await present(await awaitReport(api, id), flags);
  else printRun(run, flags);
}

async function append(id: string, paths: string[], flags: Flags): Promise<void> {
  const reading = readingOf(flags);
  const files = await openFrameFiles(await openSources(paths, reading), flags.truth, reading);
  const { seen, truth, warnings } = toAppended(files);
  const [frames, trueFrames] = [seen, truth].map((side) =>
    side.map(({ frame, x, y }) => ({ frame, x: [...x], y: [...y] })),
  );
  const api = new Api(flags);
  const mutation = `mutation ($id: ID!, $frames: [FrameInput!], $trueFrames: [FrameInput!], $warnings: [String!]) {
    run: appendFrames(id: $id, frames: $frames, trueFrames: $trueFrames, warnings: $warnings) { ${RUN_FIELDS} } }`;
  const { run } = await api.request<{ run: RunState }>(mutation, { id, frames, trueFrames, warnings });
  if (flags.wait) await present(await awaitReport(api, id), flags);
  else printRun(run, flags);
}

async function exportRun(id: string, flags: Flags): Promise<void> {
  const api = new Api(flags);
  if (flags.out === undefined) {
    if (flags.json) throw new InputError('export prints CSV; for JSON use "runs show", or give --out');
    return pipeline(forStdout(downloadDraws(api, id)), process.stdout, { end: false });
  }
  await prepareFolder(flags.out);
  const run = await fetchRun(api, id);
  const report = await fetchReport(api, run);
  if (!report)
    throw new InputError(`run ${id} has no result yet; without --out, export prints its draws so far`);
  if (run.status !== 'COMPLETED')
    console.error(`warning: the run is ${run.status.toLowerCase()}, so its result is provisional`);
  await writeReport(report, flags.out);
  if (flags.json) printJson({ id, out: flags.out });
}

function printRun(run: RunState, { json }: Flags): void {
  if (json) printJson(run);
  else console.log(runTable([run]) + (run.failure ? `\n\n${run.failure.message}` : ''));
}

function runTable(runs: readonly RunState[]): string {
  const rows = runs.map((run) => [
    run.id,
    run.analysis,
    describeState(run),
    `${Math.floor(100 * run.progress.fraction)} %`,
    run.progress.secondsLeft ? formatDuration(run.progress.secondsLeft) : '',
    run.name,
  ]);
  return alignColumns([['id', 'analysis', 'status', 'done', 'left', 'name'], ...rows]);
}
