import type { Response } from 'express';
import { fileStem } from '../formats/file-names.ts';
import { encodePng, previewUrl } from '../formats/image/write.ts';
import type { Database } from '../prisma/client.ts';
import { listImages, loadImage, loadPreview, storePreview, type ImageRecord } from '../prisma/images.ts';
import { requireRun } from './access/lookups.ts';
import type { Context } from './context.ts';
import { codedError } from './errors.ts';

let queue: Promise<unknown> = Promise.resolve();

/** One query may ask for the previews of a whole study, whose pixels must not all be in memory at once. */
function inTurn<T>(action: () => Promise<T>): Promise<T> {
  const turn = queue.then(action);
  queue = turn.catch(() => undefined);
  return turn;
}

/** Made when it is first asked for, and kept. */
export async function previewOf(db: Database, image: ImageRecord): Promise<string> {
  const make = async (): Promise<string> => {
    const preview = await previewUrl(await loadImage(db, image));
    await storePreview(db, image.id, preview);
    return preview;
  };
  return (await loadPreview(db, image.id)) ?? inTurn(async () => (await loadPreview(db, image.id)) ?? make());
}

export function pngOf(db: Database, image: ImageRecord): Promise<Uint8Array> {
  return inTurn(async () => encodePng(await loadImage(db, image)));
}

export async function sendPicture(
  context: Context,
  runId: string,
  name: string,
  response: Response,
): Promise<void> {
  const { db } = context;
  const run = await requireRun(context, runId);
  const picture = (await listImages(db, { runId: run.id })).find((each) => each.name === name);
  if (!picture) throw codedError('NOT_FOUND', `The run has no picture named "${name}".`);
  response.attachment(`${fileStem(name, 'picture')}.png`).send(await pngOf(db, picture));
}
