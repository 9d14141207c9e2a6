import type { Dataset, SourceImage } from '../analyses/index.ts';
import { batched, rowsOfEach } from './batch.ts';
import { pageOf, type Database, type DatasetRecord, type Page, type Transaction } from './client.ts';
import { packColumns, unpackColumns } from './columns.ts';
import { listImages, loadImage, storeImages, type PackedImage } from './images.ts';
import { visibleTo } from './projects.ts';
import { wordsOf } from './search.ts';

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
  readonly imageCount: number;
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

/** `images` are those of `data`, packed. */
export async function storeDataset(
  tx: Transaction,
  label: DatasetLabel,
  data: Dataset,
  images: readonly PackedImage[],
): Promise<DatasetRecord> {
  const { replicates, warnings } = data;
  const names = [...new Set([...replicates, ...(data.images ?? [])].flatMap(({ group }) => group ?? []))];
  const { groups, ...dataset } = await tx.dataset.create({
    data: {
      ...label,
      warnings: [...warnings],
      patternCount: replicates.length,
      pointCount: replicates.reduce((count, { x }) => count + x.length, 0),
      imageCount: images.length,
      yDown: data.yDown,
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
  await storeImages(tx, { datasetId: dataset.id }, images, groupIds);
  return dataset;
}

export async function loadDataset(
  db: Database,
  { id, warnings, imageCount, yDown }: DatasetRecord,
): Promise<Dataset> {
  if (imageCount === 0) return { replicates: await listPatterns(db, id), warnings, ...(yDown && { yDown }) };
  const images: SourceImage[] = [];
  for (const record of await listImages(db, { datasetId: id })) images.push(await loadImage(db, record));
  return { replicates: [], images, warnings };
}

/** A dataset's positions have no gaps, so a page is a range of them. */
const patternsIn = batched(async (db, pages: { datasetId: string; after: number; last?: number }[]) => {
  const found = await db.pattern.findMany({
    where: {
      OR: pages.map(({ datasetId, after, last }) => ({ datasetId, position: { gt: after, lte: last } })),
    },
    orderBy: { position: 'asc' },
    include: { group: true },
  });
  const ids = pages.map(({ datasetId }) => datasetId);
  return rowsOfEach(ids, found, ({ datasetId }) => datasetId).map((rows, i) => {
    const { after, last = Infinity } = pages[i];
    return rows.filter(({ position }) => position > after && position <= last);
  });
});

/** In the dataset's order, from the position after `after`. */
export async function listPatterns(
  db: Database,
  datasetId: string,
  take?: number,
  after = -1,
): Promise<PatternRecord[]> {
  const patterns = await patternsIn(db, {
    datasetId,
    after,
    last: take === undefined ? undefined : after + take,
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
    include: { patterns: { select: { pointCount: true } }, images: { select: { id: true } } },
  });
  return (groups ?? []).map(({ name, patterns, images }) => ({
    name,
    imageCount: images.length,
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
  { projectId, search }: { projectId?: string; search?: string },
  page: Page,
): Promise<DatasetRecord[]> {
  const { where, ...order } = pageOf(page);
  const AND = wordsOf(search).map((word) => ({
    OR: [{ name: word }, { description: word }, { groups: { some: { name: word } } }],
  }));
  return db.dataset.findMany({ where: { ...where, projectId, AND, project: visibleTo(userId) }, ...order });
}
