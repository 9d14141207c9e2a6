import type { ArchivedDataset, ArchivedPicture, ArchivedRun } from '../../formats/archive/documents.ts';
import { jsonFile, withManifest } from '../../formats/archive/write.ts';
import type { OutputFile } from '../../formats/output-file.ts';
import {
  datasetsOf,
  runIdsOf,
  segmentBytes,
  snapshotRun,
  workLogOf,
  type RunSnapshot,
} from '../../prisma/archive.ts';
import { loadBackdrops } from '../../prisma/backdrops.ts';
import type { Database, DatasetRecord, Project } from '../../prisma/client.ts';
import { packColumns } from '../../prisma/columns.ts';
import { listPatterns } from '../../prisma/datasets.ts';
import { listImages, loadImage, type ImageRecord } from '../../prisma/images.ts';
import { RELEASE } from '../release.ts';

/** Every field is named, so that no column can leave the server unnoticed. */

const PART_BYTES = 2 ** 22;

export function archiveOf(db: Database, { id, name }: Project): AsyncGenerator<OutputFile> {
  const heading = { release: RELEASE, exportedAt: new Date().toISOString(), project: { name } };
  return withManifest(heading, projectFiles(db, id));
}

async function* projectFiles(db: Database, projectId: string): AsyncGenerator<OutputFile> {
  // Whatever refers to something is read before it, so nothing that is added meanwhile can be missed.
  const log = (await workLogOf(db, projectId)).map(
    ({ at, userName, action, deed, subjectType, subjectId, subjectName }) => ({
      at,
      userName,
      action,
      deed,
      subjectType,
      subjectId,
      subjectName,
    }),
  );
  yield jsonFile('log.json', log);
  for (const [index, id] of (await runIdsOf(db, projectId)).entries())
    yield* runFiles(db, await snapshotRun(db, id), `runs/${index + 1}`);
  for (const [index, dataset] of (await datasetsOf(db, projectId)).entries())
    yield* datasetFiles(db, dataset, `datasets/${index + 1}`);
}

async function* datasetFiles(
  db: Database,
  dataset: DatasetRecord,
  folder: string,
): AsyncGenerator<OutputFile> {
  const { id, name, description, simulated, sha256, yDown, warnings, previousId, version } = dataset;
  const patterns = await listPatterns(db, id);
  const [images, backdrops] = [await listImages(db, { datasetId: id }), await loadBackdrops(db, id)];
  yield jsonFile(`${folder}/dataset.json`, {
    ...{ id, name, description, simulated, sha256, yDown, warnings, previousId, version },
    createdAt: dataset.createdAt.toISOString(),
    patterns: patterns.map(({ name, group, window, frame, x, position }) => ({
      ...{ name, group, window, frame },
      pointCount: x.length,
      hasBackdrop: backdrops[position] !== undefined,
    })),
    images: images.map((image) => ({
      ...pictureOf(image),
      group: image.group?.name ?? null,
      window: image.window ?? undefined,
      focal: image.focal ?? undefined,
    })),
  } satisfies ArchivedDataset);
  if (patterns.length > 0)
    yield { name: `${folder}/points.bin`, content: () => patterns.map(({ x, y }) => packColumns([x, y])) };
  if (images.length > 0) yield { name: `${folder}/images.bin`, content: () => sampleBytes(db, images) };
  for (const [position, backdrop] of backdrops.entries())
    if (backdrop) yield jsonFile(`${folder}/backdrop-${position + 1}.json`, backdrop);
}

function* runFiles(db: Database, run: RunSnapshot, folder: string): Generator<OutputFile> {
  const { summary, segments, pictures } = run;
  const states = run.chains.flatMap(({ checkpoint }) => checkpoint?.state ?? []);
  yield jsonFile(`${folder}/run.json`, describeRun(run));
  if (summary) {
    yield { name: `${folder}/result.json`, content: () => `${summary.result}\n` };
    yield { name: `${folder}/traces.json`, content: () => `${summary.traces}\n` };
  }
  if (states.length > 0) yield { name: `${folder}/checkpoints.bin`, content: () => states };
  if (segments.length > 0) yield { name: `${folder}/draws.bin`, content: () => segmentBytes(db, run) };
  if (pictures.length > 0) yield { name: `${folder}/pictures.bin`, content: () => sampleBytes(db, pictures) };
}

function describeRun(run: RunSnapshot): ArchivedRun {
  const { id, name, analysis, datasetId, rerunOfId, release, status, error, errorIsInput } = run;
  const { warmup, target, forecast, summary, requestedBackend, adapters } = run;
  return {
    ...{ id, name, analysis, datasetId, rerunOfId, release, status, error, errorIsInput },
    ...{ warmup, target, forecast, requestedBackend, adapters },
    backend: run.backend as ArchivedRun['backend'],
    options: JSON.parse(run.options) as object,
    planned: run.plan === null ? null : { plan: JSON.parse(run.plan) },
    createdAt: run.createdAt.toISOString(),
    finishedAt: run.finishedAt?.toISOString() ?? null,
    chains: run.chains.map(({ number, iteration, checkpoint }) => ({
      iteration,
      checkpointBytes: checkpoint?.state.length ?? 0,
      segments: run.segments
        .filter(({ chainNumber }) => chainNumber === number)
        .map(({ drawCount, columnBytes, recordBytes }) => ({ drawCount, columnBytes, recordBytes })),
    })),
    summary: summary && {
      drawsPerChain: summary.drawsPerChain,
      final: summary.final,
      updatedAt: summary.updatedAt.toISOString(),
    },
    pictures: run.pictures.map(pictureOf),
  };
}

function pictureOf({ name, width, height, channels, bits }: ImageRecord): ArchivedPicture {
  return { name, width, height, channels: channels === 1 ? 1 : 3, bits: bits === 8 ? 8 : 16 };
}

/** In parts, so that hashing an image does not hold up other requests. */
async function* sampleBytes(db: Database, images: readonly ImageRecord[]): AsyncGenerator<Uint8Array> {
  for (const image of images) {
    const { buffer, byteLength } = (await loadImage(db, image)).samples;
    for (let at = 0; at < byteLength; at += PART_BYTES)
      yield new Uint8Array(buffer, at, Math.min(PART_BYTES, byteLength - at));
  }
}
