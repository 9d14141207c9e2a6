import type { Request, Response } from 'express';
import { createWriteStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import pLimit from 'p-limit';
import { InputError } from '../../analyses/index.ts';
import { MAX_ARCHIVE_BYTES, requireWithin } from '../../formats/archive/limits.ts';
import { withArchive } from '../../formats/archive/read.ts';
import { archiveName } from '../../formats/file-names.ts';
import { withCurrentCaller } from '../access/caller.ts';
import { requireProject } from '../access/lookups.ts';
import { archiveOf } from '../archive/export.ts';
import { importArchive, type Imported } from '../archive/import.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';
import { checkedName } from '../submit.ts';
import { sendZip } from './send.ts';

/** Each holds a connection to the database for as long as it takes. */
const storing = pLimit(2);
/** The users who have an archive on this server's disk. */
const importers = new Set<string>();

export async function sendArchive(context: Context, projectId: string, response: Response): Promise<void> {
  const project = await requireProject(context, projectId);
  await sendZip(response, archiveName(project.name), archiveOf(context.db, project));
}

/** The request's body is the archive. A zip's index is at its end, so it goes to a file first. */
export async function receiveArchive(context: Context, response: Response): Promise<void> {
  const [{ id }, request] = [context.user, response.req];
  // After a refusal, the rest of the body is not worth reading.
  response.set('Connection', 'close');
  requireWithin(Number(request.headers['content-length'] ?? 0), MAX_ARCHIVE_BYTES, 'the archive');
  const name = typeof request.query.name === 'string' ? checkedName(request.query.name) : undefined;
  if (importers.has(id))
    throw codedError('WRONG_STATE', 'You are importing another archive. Wait for that to end.');

  importers.add(id);
  const imported = await withSaved(request, (path) =>
    storing(async () => {
      const { db, user } = await withCurrentCaller(context);
      return withArchive(path, (archive) => importArchive(db, user, archive, name));
    }),
  ).finally(() => importers.delete(id));
  response.status(201).json(imported);
}

async function withSaved(request: Request, use: (path: string) => Promise<Imported>): Promise<Imported> {
  const folder = await mkdtemp(join(tmpdir(), 'stipple-archive-'));
  try {
    const path = join(folder, 'archive.zip');
    await pipeline(bodyOf(request), createWriteStream(path)).catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'ECONNRESET' ? new InputError('the upload was cut short') : error;
    });
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** It may not have said how long it is. */
async function* bodyOf(request: Request): AsyncGenerator<Buffer> {
  let received = 0;
  for await (const part of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    received += part.length;
    requireWithin(received, MAX_ARCHIVE_BYTES, 'the archive');
    yield part;
  }
}
