import type { Database, DatasetRecord } from './client.ts';
import { listImages } from './images.ts';

/** A pattern or an image, without its points or pixels. */
export interface EntryRecord {
  readonly position: number;
  readonly name: string;
  readonly group: string | null;
  readonly frame: number | null;
  readonly pointCount: number;
}

export async function listEntries(db: Database, { id, imageCount }: DatasetRecord): Promise<EntryRecord[]> {
  const rows =
    imageCount > 0
      ? await listImages(db, { datasetId: id })
      : await db.pattern.findMany({
          where: { datasetId: id },
          orderBy: { position: 'asc' },
          omit: { points: true, window: true },
          include: { group: true },
        });
  return rows.map((row) => ({ frame: null, pointCount: 0, ...row, group: row.group?.name ?? null }));
}
