import type { Database, Transaction } from './client.ts';
import type { Backdrop as Row } from './generated/client.ts';

/** The image on which a pattern's points were marked, kept only to be looked at. */
export type Backdrop = Readonly<Omit<Row, 'datasetId' | 'position'>>;

/** By the position of their patterns. */
export type Backdrops = readonly (Backdrop | undefined)[];

export async function storeBackdrops(
  tx: Transaction,
  datasetId: string,
  backdrops: Backdrops,
): Promise<void> {
  for (const [position, backdrop] of backdrops.entries())
    if (backdrop) await tx.backdrop.createMany({ data: { ...backdrop, datasetId, position } });
}

/** From position `from` to before `to`. */
export async function loadBackdrops(
  db: Database,
  datasetId: string,
  from = 0,
  to?: number,
): Promise<Backdrops> {
  const where = { datasetId, position: { gte: from, lt: to } };
  const backdrops: Backdrop[] = [];
  for (const { position, ...backdrop } of await db.backdrop.findMany({ where, omit: { datasetId: true } }))
    backdrops[position] = backdrop;
  return backdrops;
}
