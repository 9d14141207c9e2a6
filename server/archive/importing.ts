import { InputError, type Picture } from '../../analyses/index.ts';
import type { Archive } from '../../formats/archive/read.ts';
import type { DatasetRecord, Transaction } from '../../prisma/client.ts';
import type { PackedImage } from '../../prisma/images.ts';
import { packSamples } from '../../prisma/pixels.ts';

/** An import under way. */
export interface Import {
  readonly archive: Archive;
  readonly tx: Transaction;
  readonly projectId: string;
  /** What it has stored so far, by the ids in the archive. */
  readonly datasets: Map<string, DatasetRecord>;
  readonly runs: Map<string, { readonly id: string }>;
}

/** An archive may refer only to what it holds itself, and never to something on this server. */
export function referent<T>(stored: ReadonlyMap<string, T>, id: string | null, where: string): T | undefined {
  const found = id === null ? undefined : stored.get(id);
  if (id !== null && !found)
    throw new InputError(`${where}: nothing earlier in the archive has the id ${id}`);
  return found;
}

/** Keeps only the samples' type beside their strips, so that a study's pixels are never all in memory. */
export async function packed<Image extends Picture>(image: Image): Promise<PackedImage & { image: Image }> {
  return {
    image: { ...image, samples: image.samples.slice(0, 0) },
    strips: await packSamples(image.samples),
  };
}
