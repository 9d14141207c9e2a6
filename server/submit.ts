import {
  datasetSha256,
  firstTarget,
  InputError,
  parseOptions,
  type Analysis,
  type Dataset,
} from '../analyses/index.ts';
import type { DatasetRecord, Transaction } from '../prisma/client.ts';
import { storeDataset, type DatasetLabel } from '../prisma/datasets.ts';
import { createRun } from '../prisma/runs.ts';
import type { Services } from './context.ts';

const MAX_NAME_LENGTH = 200;

export interface Submission {
  readonly projectId: string;
  readonly userId: string;
  readonly name?: string | null;
  readonly analysis: Analysis;
  readonly options: unknown;
  readonly dataset: DatasetRecord | null;
  readonly data: Dataset;
}

export function importDataset(
  tx: Transaction,
  label: Omit<DatasetLabel, 'sha256'>,
  data: Dataset,
): Promise<DatasetRecord> {
  const texts = [
    label.description,
    ...data.warnings,
    ...data.replicates.flatMap(({ name, group }) => [name, group]),
  ];
  if (texts.some((text) => text?.includes('\0')))
    throw new InputError('a name or description holds a NUL character');
  return storeDataset(tx, { ...label, name: checkedName(label.name), sha256: datasetSha256(data) }, data);
}

/** Checks the options against the data, and only then stores the run and returns its id. Follow with `wakeRun`. */
export function submitRun(tx: Transaction, submission: Submission): Promise<string> {
  const { analysis, dataset, projectId } = submission;
  const options = parseOptions(analysis, submission.options);
  analysis.check(submission.data, options);

  const schedule = analysis.sampler?.schedule(options, submission.data);
  const warmup = schedule?.warmup ?? 0;
  const { draws, forecast } = schedule ? firstTarget(schedule) : { draws: 0, forecast: 0 };
  const run = {
    projectId,
    datasetId: dataset?.id,
    datasetSha256: dataset?.sha256,
    createdById: submission.userId,
    name: checkedName(submission.name ?? dataset?.name ?? analysis.name),
    analysis: analysis.name,
    options: JSON.stringify(options),
    warmup,
    target: warmup + draws,
    forecast: warmup + forecast,
  };
  return createRun(tx, run, schedule?.chains ?? 0);
}

/** The run is already safe in Postgres, so a Temporal that is down only delays it until the reconciler's next pass. */
export async function wakeRun({ workflows, log }: Services, runId: string): Promise<void> {
  await workflows
    .wake(runId)
    .catch((error: unknown) => log.warn({ err: error, runId }, 'The run waits for Temporal'));
}

export function checkedName(name: string): string {
  const trimmed = name.trim();
  if (trimmed === '' || trimmed.length > MAX_NAME_LENGTH || trimmed.includes('\0')) {
    throw new InputError(`name must be text of 1 to ${MAX_NAME_LENGTH} characters`);
  }
  return trimmed;
}
