import type { Response } from 'express';
import { findAnalysis, takesImages } from '../../analyses/index.ts';
import { fileStem } from '../../formats/file-names.ts';
import type { Database } from '../../prisma/client.ts';
import { listImages, type ImageRecord } from '../../prisma/images.ts';
import type { RunRecord } from '../../prisma/runs.ts';
import { loadResult, loadTraces } from '../../prisma/summaries.ts';
import { optionsFor } from '../access/guests.ts';
import { requireRun } from '../access/lookups.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';
import { pngOf, previewOf } from '../pictures.ts';
import type { Artwork } from '../report.ts';
import { drawFiles } from './draws.ts';
import { sendZip } from './send.ts';

/** What `--out` writes, and the run's record. */
export async function sendResults(context: Context, runId: string, response: Response): Promise<void> {
  const { db, reporter } = context;
  const run = await requireRun(context, runId);
  const result = await loadResult(db, run.id);
  if (!result) throw codedError('WRONG_STATE', 'The run has no result yet.');

  const { id, name, analysis, status, release, backend, adapters, datasetSha256, createdAt, finishedAt } =
    run;
  const state = {
    provisional: status !== 'COMPLETED',
    simulated: run.dataset?.simulated,
    yDown: run.dataset?.yDown,
    release,
    datasetSha256,
  };
  const { files, leftOut } = await reporter.files(
    { ...state, analysis, result, traces: await loadTraces(db, id), draws: drawFiles(db, run) },
    takesImages(findAnalysis(analysis)) ? await artworkOf(db, run) : undefined,
  );
  const options = optionsFor(context, run);
  const record = {
    id,
    name,
    analysis,
    status,
    ...state,
    backend,
    adapters,
    createdAt,
    finishedAt,
    options,
    leftOut,
  };
  await sendZip(response, `${fileStem(name, analysis)}-results.zip`, [
    { name: 'run.json', content: () => `${JSON.stringify(record, null, 2)}\n` },
    ...files,
  ]);
}

async function artworkOf(db: Database, { id: runId, dataset }: RunRecord): Promise<Artwork> {
  const show = async (image: ImageRecord): Promise<Artwork['pictures'][number]> => ({
    name: image.name,
    width: image.width,
    height: image.height,
    url: await previewOf(db, image),
    async *png() {
      yield await pngOf(db, image);
    },
  });
  const images = dataset?.imageCount ? await listImages(db, { datasetId: dataset.id }) : [];
  return {
    images: await Promise.all(images.map(show)),
    pictures: await Promise.all((await listImages(db, { runId })).map(show)),
  };
}
