import { Option, type Command } from 'commander';
import { basename, dirname, resolve } from 'node:path';
import {
  checkInput,
  columnName,
  objectShapeOf,
  takesImages,
  wantsGpu,
  type Analysis,
  type BackendChoice,
} from '../../analyses/index.ts';
import { runInProcess } from '../../compute/in-process.ts';
import { InputError } from '../../core/errors.ts';
import { chainCsv, drawsCsv } from '../../formats/draws.ts';
import { readInputs, threadsOf, type InputFlags, type Inputs } from '../analysis-inputs.ts';
import { artworkOf } from '../artwork.ts';
import { backendFlag, openGpuFor } from '../backend.ts';
import { detectFlags } from '../detect-flags.ts';
import { flagFor, threadsFlag } from '../flags.ts';
import { prepareFolder, present, printJson, protectInputs, type Report } from '../output.ts';
import { ProgressBar } from '../progress-bar.ts';
import { readingFlags } from '../reading-flags.ts';
import { Api, serverFlags } from '../remote/api.ts';
import { awaitReport, submit } from '../remote/runs.ts';

interface Flags extends InputFlags {
  readonly backend?: BackendChoice;
  readonly detach?: boolean;
  readonly name?: string;
  readonly project?: string;
}

const ARGUMENTS: Record<Analysis['input'], readonly [usage: string, description: string] | undefined> = {
  nothing: undefined,
  patterns: ['<points...>', 'Files of points, images or results of detect; or one study table or zip.'],
  study: [
    '<study>',
    'A table with columns points (or image), group and window; a table with columns sample, genotype, x and y; or a zip.',
  ],
  plots: [
    '<files...>',
    'TRUE OBSERVED: two tables of x and y, or images, for each plot; or one study table.',
  ],
  frames: ['<detections...>', 'Tables with columns frame, x and y.'],
  images: ['<images...>', 'PNG, JPEG, WebP or TIFF files, or one study table of them.'],
  'image-or-pattern': ['<file>', 'An image, a table with columns x and y, or a result of detect.'],
};
/** The inputs whose points may come from images. */
const DETECTING: readonly Analysis['input'][] = ['patterns', 'study', 'plots'];

export function addAnalysisCommand(program: Command, analysis: Analysis): void {
  const { fields } = objectShapeOf(analysis.options);
  const command = program.command(analysis.name).description(analysis.description);
  command.aliases(analysis.aliases ?? []);
  const argument = ARGUMENTS[analysis.input];
  if (argument) command.argument(...argument);

  const aboutWindow = fields.window?.description ?? '(default: the bounding box, with a warning)';
  command.option(
    '--window <window>',
    `rect:x0,x1,y0,y1, disc:x,y,r${fields.window ? '' : ', hull, box'} or an outline file. ${aboutWindow}`,
  );
  for (const [name, slot] of Object.entries(fields)) {
    if (name === 'training') command.option('--training <image>', 'The file of the image to learn from.');
    else if (name !== 'window' && !slot.suppliedByHost) command.addOption(flagFor(name, slot));
  }
  // A script may pass one seed to every command, even to one that draws nothing at random.
  if (!fields.seed) command.addOption(new Option('--seed <text>').hideHelp());

  if (DETECTING.includes(analysis.input)) {
    command.optionsGroup('Images as points:');
    for (const flag of detectFlags()) command.addOption(flag);
  }
  command.optionsGroup('Files:');
  for (const flag of readingFlags(analysis.input === 'frames')) command.addOption(flag);
  command
    .option('--out <folder>', 'Write the result, tables and figures there.')
    .option('--json', 'Print the result as JSON.')
    .optionsGroup('Where to run:')
    .addOption(threadsFlag())
    .addOption(backendFlag(analysis));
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
  const inputs = await readInputs(analysis, paths, flags);
  // Checking here too means that a server is never sent data for a run that it would refuse.
  checkInput(analysis, inputs.data, inputs.options);
  wantsGpu(analysis, inputs.options, flags.backend ?? 'cpu');
  protectInputs(analysis.name, flags.out);
  await prepareFolder(flags.out);
  if (!flags.server) return present(await runHere(analysis, inputs, flags), flags);

  const api = new Api(flags);
  const id = await submit(
    api,
    analysis,
    inputs,
    {
      name: flags.name ?? nameFor(analysis, paths),
      projectId: flags.project,
    },
    flags.backend,
  );
  if (flags.detach) return printJson({ id });
  console.error(`Started run ${id}. It goes on if you stop waiting.`);
  await present(await awaitReport(api, id), flags);
}

async function runHere(analysis: Analysis, { data, options }: Inputs, flags: Flags): Promise<Report> {
  const bar = new ProgressBar();
  const onProgress = bar.follow(analysis.input === 'frames' ? 'of the frames' : undefined);
  const gpu = await openGpuFor(analysis, options, flags.backend);
  const settings = { threads: threadsOf(flags), gpu, onProgress };
  const { result, traces, pictures, columns, draws } = await runInProcess(
    analysis,
    data,
    options,
    settings,
  ).finally(() => {
    bar.clear();
    return gpu?.close();
  });
  const [names, chains] = [columns.map(columnName), draws.map((chain) => [chain])];
  const files = {
    all: () => drawsCsv(names, chains),
    chains: chains.map((chain) => () => chainCsv(names, chain)),
  };
  return {
    analysis: analysis.name,
    result,
    traces,
    yDown: data.yDown,
    draws: chains.length === 0 ? undefined : files,
    artwork: takesImages(analysis) ? () => artworkOf(data.images ?? [], pictures) : undefined,
  };
}

/** A study's table is nearly always called study.csv, so its folder says more. */
function nameFor(analysis: Analysis, [first, ...others]: string[]): string | undefined {
  if (first === undefined) return undefined;
  if (analysis.input === 'study' || (others.length === 0 && basename(first) === 'study.csv'))
    return `${basename(dirname(resolve(first)))}/${basename(first)}`.slice(-200);
  return `${basename(first).slice(0, 150)}${others.length > 0 ? ` and ${others.length} more` : ''}`;
}
