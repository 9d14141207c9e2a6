import type { Dataset } from '../analyses/index.ts';
import { pageOf, type Database, type DatasetRecord, type Page, type Transaction } from './client.ts';
import { packColumns, unpackColumns } from './columns.ts';
import { visibleTo } from './projects.ts';

export interface DatasetLabel {
  readonly projectId: string;
  readonly name: string;
  readonly description: string;
  readonly simulated: boolean;
  readonly sha256: string;
}

export interface GroupRecord {
  readonly name: string;
  readonly patternCount: number;
  readonly pointCount: number;
}

export interface PatternRecord {
  readonly position: number;
  readonly name: string;
  readonly group: string | null;
  readonly window: string;
  readonly frame?: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

export async function storeDataset(
  tx: Transaction,
  label: DatasetLabel,
  data: Dataset,
): Promise<DatasetRecord> {
  const { replicates, warnings } = data;
  const names = [...new Set(replicates.flatMap(({ group }) => group ?? []))];
  const { groups, ...dataset } = await tx.dataset.create({
    data: {
      ...label,
      warnings: [...warnings],
      patternCount: replicates.length,
      pointCount: replicates.reduce((count, { x }) => count + x.length, 0),
      groups: { createMany: { data: names.map((name, position) => ({ name, position })) } },
    },
    include: { groups: true },
  });
  const groupIds = new Map<string | null, string>(groups.map(({ name, id }) => [name, id]));
  await tx.pattern.createMany({
    data: replicates.map(({ name, group, window, frame, x, y }, position) => ({
      datasetId: dataset.id,
      groupId: groupIds.get(group),
      position,
      name,
      window,
      frame,
      pointCount: x.length,
      points: packColumns([x, y]),
    })),
  });
  return dataset;
}

export async function loadDataset(db: Database, { id, warnings }: DatasetRecord): Promise<Dataset> {
  return { replicates: await listPatterns(db, id), warnings };
}

/** In the dataset's order, from the position after `after`. */
export async function listPatterns(
  db: Database,
  datasetId: string,
  take?: number,
  after = -1,
): Promise<PatternRecord[]> {
  const patterns = await db.pattern.findMany({
    where: { datasetId, position: { gt: after } },
    orderBy: { position: 'asc' },
    include: { group: true },
    take,
  });
  return patterns.map(({ position, name, group, window, frame, points }) => {
    const [x, y] = unpackColumns(points, 2);
    return { position, name, group: group?.name ?? null, window, x, y, ...(frame !== null && { frame }) };
  });
}

export async function listGroups(db: Database, datasetId: string): Promise<GroupRecord[]> {
  // Going through findUnique lets Prisma answer for a whole page of datasets in one batch.
  const groups = await db.dataset.findUnique({ where: { id: datasetId } }).groups({
    orderBy: { position: 'asc' },
    include: { patterns: { select: { pointCount: true } } },
  });
  return (groups ?? []).map(({ name, patterns }) => ({
    name,
    patternCount: patterns.length,
    pointCount: patterns.reduce((count, { pointCount }) => count + pointCount, 0),
  }));
}

export function findDataset(db: Database, userId: string, id: string): Promise<DatasetRecord | null> {
  return db.dataset.findFirst({ where: { id, project: visibleTo(userId) } });
}

export function listDatasets(
  db: Database,
  userId: string,
  filter: { projectId?: string },
  page: Page,
): Promise<DatasetRecord[]> {
  const { where, ...order } = pageOf(page);
  return db.dataset.findMany({ where: { ...where, ...filter, project: visibleTo(userId) }, ...order });
}
