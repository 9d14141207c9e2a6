import type { Database, Transaction } from './client.ts';

/**
 * A backdrop is the image on which a pattern's points were marked, kept only to be looked at. It is an Image row of
 * a dataset of patterns, at its pattern's position. The row has a preview and no strips, and its window is the
 * rectangle that the image covers, in the pattern's unit.
 */
export interface Backdrop {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** The side of a pixel, in the pattern's unit. */
  readonly pixelSize: number;
  /** A JPEG data URL. */
  readonly preview: string;
}

/** By the position of their patterns. */
export type Backdrops = readonly (Backdrop | undefined)[];

export async function storeBackdrops(
  tx: Transaction,
  datasetId: string,
  backdrops: Backdrops,
): Promise<void> {
  for (const [position, backdrop] of backdrops.entries()) {
    if (!backdrop) continue;
    const { pixelSize, ...image } = backdrop;
    const window = `rect:0,${image.width * pixelSize},0,${image.height * pixelSize}`;
    await tx.image.createMany({ data: { ...image, datasetId, position, channels: 3, bits: 8, window } });
  }
}

/** Those of a dataset of patterns, from position `from` to before `to`. */
export async function loadBackdrops(
  db: Database,
  datasetId: string,
  from = 0,
  to?: number,
): Promise<Backdrops> {
  const rows = await db.image.findMany({ where: { datasetId, position: { gte: from, lt: to } } });
  const backdrops: Backdrop[] = [];
  for (const { position, name, width, height, window, preview } of rows) {
    const pixelSize = Number(window?.split(',')[1]) / width;
    backdrops[position] = { name, width, height, pixelSize, preview: preview ?? '' };
  }
  return backdrops;
}
