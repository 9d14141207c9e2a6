import {
  checkInput,
  datasetSha256,
  firstTarget,
  InputError,
  parseOptions,
  wantsGpu,
  type Analysis,
  type BackendChoice,
  type Dataset,
} from '../analyses/index.ts';
import { storeBackdrops } from '../prisma/backdrops.ts';
import type { Database, DatasetRecord, Transaction } from '../prisma/client.ts';
import { storeDataset, type DatasetLabel } from '../prisma/datasets.ts';
import { packImages } from '../prisma/images.ts';
import { createRun } from '../prisma/runs.ts';
import { nextVersion } from '../prisma/versions.ts';
import { hasHardwareGpu } from '../prisma/workers.ts';
import type { Services } from './context.ts';
import type { Prepared } from './reading/tasks.ts';

const MAX_NAME_LENGTH = 200;
/** Enough for the largest dataset of images on a busy machine. */
const IMPORT_TIMEOUT_MS = 600_000;

export interface Submission {
  readonly projectId: string;
  readonly userId: string;
  readonly name?: string | null;
  readonly analysis: Analysis;
  readonly options: unknown;
  readonly backend?: BackendChoice | null;
  readonly dataset: DatasetRecord | null;
  readonly data: Dataset;
}

type Label = Omit<DatasetLabel, 'sha256'>;

/** As part of a larger change. */
export async function importDataset(tx: Transaction, label: Label, data: Dataset): Promise<DatasetRecord> {
  return storeDataset(tx, checkedLabel(label, data), data, await packImages(data.images));
}

/** In a transaction of its own, which begins only when the pixels are compressed; perhaps as the next version of `previous`. */
export async function importPrepared(
  db: Database,
  label: Label,
  { data, sha256, backdrops }: Prepared,
  previous?: DatasetRecord,
): Promise<DatasetRecord> {
  const [checked, images] = [checkedLabel(label, data, sha256), await packImages(data.images)];
  const store = async (tx: Transaction): Promise<DatasetRecord> => {
    const lineage = previous && { previousId: previous.id, version: await nextVersion(tx, previous) };
    const dataset = await storeDataset(tx, { ...checked, ...lineage }, data, images);
    await storeBackdrops(tx, dataset.id, backdrops);
    return dataset;
  };
  return db.$transaction(store, { timeout: IMPORT_TIMEOUT_MS });
}

function checkedLabel(label: Label, data: Dataset, sha256 = datasetSha256(data)): DatasetLabel {
  const texts = [
    label.description,
    ...data.warnings,
    ...[...data.replicates, ...(data.images ?? [])].flatMap(({ name, group }) => [name, group]),
  ];
  if (texts.some((text) => text?.includes('\0')))
    throw new InputError('a name or description holds a NUL character');
  return { ...label, name: checkedName(label.name), sha256 };
}

/** Checks the options against the data, and only then stores the run and returns its id. Follow with `wakeRun`. */
export async function submitRun(tx: Transaction, submission: Submission): Promise<string> {
  const { analysis, dataset, projectId } = submission;
  const options = parseOptions(analysis, submission.options);
  checkInput(analysis, submission.data, options);
  const requestedBackend = submission.backend ?? 'cpu';
  const onGpu =
    wantsGpu(analysis, options, requestedBackend) &&
    (requestedBackend === 'gpu' || (await hasHardwareGpu(tx)));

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
    requestedBackend,
    backend: onGpu ? 'gpu' : null,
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
