import { findAnalysis, InputError, SOURCES, withContext, type Analysis } from '../../analyses/index.ts';
import { readPictures } from '../../formats/archive/contents.ts';
import {
  resultDocument,
  runDocument,
  tracesDocument,
  type ArchivedRun,
} from '../../formats/archive/documents.ts';
import { conforming } from '../../formats/json.ts';
import { bytesIn, storeSegments } from '../../prisma/archive.ts';
import { storeImages } from '../../prisma/images.ts';
import { splitResult } from '../../prisma/result-fields.ts';
import { ACTIVE } from '../../prisma/runs.ts';
import { checkCheckpoint, checkRun } from './check-run.ts';
import { packed, referent, type Import } from './importing.ts';

/** A run that was under way arrives paused, so that an import starts no computing. */
export async function importRun(into: Import, folder: string): Promise<void> {
  const { archive, tx, projectId, datasets, runs } = into;
  const file = `${folder}/run.json`;
  const run = await archive.document(file, runDocument);
  const { id, datasetId, rerunOfId, options, planned, status, chains, summary, pictures, ...rest } = run;
  if (runs.has(id)) throw new InputError(`${file}: another run has the same id`);
  const analysis = withContext(file, () => findAnalysis(run.analysis));
  withContext(file, () => checkRun(analysis, run));

  const dataset = referent(datasets, datasetId, `${file}: datasetId`);
  const { id: runId } = await tx.run.create({
    select: { id: true },
    data: {
      ...rest,
      projectId,
      datasetId: dataset?.id,
      datasetSha256: dataset?.sha256,
      rerunOfId: referent(runs, rerunOfId, `${file}: rerunOfId`)?.id,
      options: JSON.stringify(relinked(options, runs)),
      plan: planned && JSON.stringify(planned.plan ?? null),
      status: ACTIVE.includes(status) ? 'PAUSED' : status,
      chains: {
        createMany: { data: chains.map(({ iteration }, index) => ({ number: index + 1, iteration })) },
      },
    },
  });
  runs.set(id, { id: runId });
  if (summary) await importSummary(into, folder, runId, analysis, summary);
  await importChains(into, folder, runId, chains);
  await storeImages(tx, { runId }, await readPictures(archive, `${folder}/pictures.bin`, pictures, packed));
}

/** The run that it was built on may be in another project, or have been a file. Its options hold all it took from that. */
function relinked(options: object, runs: Import['runs']): object {
  const links = SOURCES.flatMap(({ option }) => {
    const source = runs.get((options as Record<string, string>)[option]);
    return source ? [[option, source.id] as const] : [];
  });
  return { ...options, ...Object.fromEntries(links) };
}

async function importSummary(
  { archive, tx }: Import,
  folder: string,
  runId: string,
  analysis: Analysis,
  summary: NonNullable<ArchivedRun['summary']>,
): Promise<void> {
  const result = await archive.document(`${folder}/result.json`, resultDocument);
  const checked = withContext(`${folder}/result.json`, () => conforming(analysis.result, result));
  const traces = JSON.stringify(await archive.document(`${folder}/traces.json`, tracesDocument));
  await tx.summary.createMany({ data: { ...summary, runId, result: JSON.stringify(result), traces } });
  if (summary.final) await splitResult(tx, { id: runId, analysis: analysis.name }, checked);
}

async function importChains(
  { archive, tx }: Import,
  folder: string,
  runId: string,
  chains: ArchivedRun['chains'],
): Promise<void> {
  const stateBytes = chains.reduce((total, { checkpointBytes }) => total + checkpointBytes, 0);
  await archive.binary(`${folder}/checkpoints.bin`, stateBytes, async (take) => {
    for (const [index, { iteration, checkpointBytes }] of chains.entries()) {
      if (iteration === 0 && checkpointBytes === 0) continue;
      const state = await take(checkpointBytes);
      withContext(`${folder}/checkpoints.bin: chain ${index + 1}`, () => checkCheckpoint(state, iteration));
      await tx.checkpoint.createMany({ data: { runId, chainNumber: index + 1, state } });
    }
  });
  const drawBytes = chains
    .flatMap(({ segments }) => segments)
    .reduce((total, one) => total + bytesIn(one), 0);
  await archive.binary(`${folder}/draws.bin`, drawBytes, async (take) => {
    for (const [index, { segments }] of chains.entries())
      await storeSegments(tx, { runId, chainNumber: index + 1 }, segments, take);
  });
}
