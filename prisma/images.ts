import type { Picture, SourceImage } from '../analyses/index.ts';
import { batched, rowsOfEach } from './batch.ts';
import type { Database, Transaction } from './client.ts';
import type { Prisma } from './generated/client.ts';
import { packSamples, unpackSamples, type Strip } from './pixels.ts';

/** A dataset's images and a run's pictures, which are stored alike. */

export type Owner = { readonly datasetId: string } | { readonly runId: string };

const OUTLINE = { omit: { preview: true }, include: { group: true } } as const;
/** All but the pixels. */
export type ImageRecord = Prisma.ImageGetPayload<typeof OUTLINE>;

export interface PackedImage {
  readonly image: Picture & Partial<SourceImage>;
  readonly strips: readonly Strip[];
}

/** This takes seconds, so do it before the transaction that stores them. */
export async function packImages(images: readonly Picture[] = []): Promise<PackedImage[]> {
  const packed: PackedImage[] = [];
  for (const image of images) packed.push({ image, strips: await packSamples(image.samples) });
  return packed;
}

export async function storeImages(
  tx: Transaction,
  owner: Owner,
  images: readonly PackedImage[],
  groupIds?: ReadonlyMap<string | null, string>,
): Promise<void> {
  for (const [position, { image, strips }] of images.entries()) {
    const { name, width, height, channels, samples, group = null, window, focal } = image;
    const [bits, groupId] = [8 * samples.BYTES_PER_ELEMENT, groupIds?.get(group)];
    const { id: imageId } = await tx.image.create({
      data: { ...owner, groupId, position, name, width, height, channels, bits, window, focal },
    });
    for (const [position, samples] of strips.entries())
      await tx.imageStrip.createMany({ data: { imageId, position, samples } });
  }
}

export const listImages = batched(async (db, owners: Owner[]): Promise<ImageRecord[][]> => {
  const ids = owners.map((owner) => ('runId' in owner ? owner.runId : owner.datasetId));
  const where = { OR: [{ runId: { in: ids } }, { datasetId: { in: ids } }] };
  const images = await db.image.findMany({ where, orderBy: { position: 'asc' }, ...OUTLINE });
  return rowsOfEach(ids, images, ({ runId, datasetId }) => runId ?? datasetId);
});

export async function loadImage(db: Database, record: ImageRecord): Promise<SourceImage> {
  const { id: imageId, name, width, height, bits, group, window, focal } = record;
  const channels = record.channels === 1 ? 1 : 3;
  const samples = await unpackSamples(width * height * channels, bits, async (position) => {
    const where = { imageId_position: { imageId, position } };
    return (await db.imageStrip.findUniqueOrThrow({ where })).samples;
  });
  const optional = { ...(window !== null && { window }), ...(focal !== null && { focal }) };
  return { name, width, height, channels, samples, group: group?.name ?? null, ...optional };
}

export async function loadPreview(db: Database, id: string): Promise<string | undefined> {
  return (await db.image.findUnique({ where: { id }, select: { preview: true } }))?.preview ?? undefined;
}

export async function storePreview(db: Database, id: string, preview: string): Promise<void> {
  await db.image.updateMany({ where: { id }, data: { preview } });
}
