import type { DatasetRecord, Transaction } from './client.ts';

/** The dataset as it was first imported, and every edited copy that stems from it, oldest first. */
export async function listVersions(
  db: Transaction,
  { id, projectId }: DatasetRecord,
): Promise<DatasetRecord[]> {
  const copies = await db.dataset.findMany({
    where: { projectId, previousId: { not: null } },
    select: { id: true, previousId: true },
  });
  const previous = new Map(copies.map((copy) => [copy.id, copy.previousId]));
  const originOf = (start: string): string => {
    let at = start;
    for (let before = previous.get(at); before; before = previous.get(at)) at = before;
    return at;
  };
  const origin = originOf(id);
  const family = [origin, ...[...previous.keys()].filter((copy) => originOf(copy) === origin)];
  return db.dataset.findMany({ where: { projectId, id: { in: family } }, orderBy: { version: 'asc' } });
}

/** A number that no other version has, even when two people save at once. */
export async function nextVersion(tx: Transaction, previous: DatasetRecord): Promise<number> {
  const [origin] = await listVersions(tx, previous);
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${origin.id}, 0))`;
  return 1 + Math.max(...(await listVersions(tx, previous)).map(({ version }) => version));
}
