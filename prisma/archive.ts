import type { Database, DatasetRecord, Transaction } from './client.ts';
import type { Change, DrawChunk, Prisma } from './generated/client.ts';
import { createProject } from './projects.ts';

/** What a project's archive reads and stores that nothing else does: whole runs, as their rows have them. */

/** The driver holds a statement's bytes several times over, as text. */
const BATCH_BYTES = 4e6;
const BATCH_ROWS = 1000;
/** A whole project may be stored in one transaction, with pauses while its images are compressed. */
const IMPORT_TIMEOUT_MS = 6 * 3600_000;

const WHOLE = {
  chains: { orderBy: { number: 'asc' }, include: { checkpoint: true } },
  summary: true,
  pictures: { orderBy: { position: 'asc' }, omit: { preview: true }, include: { group: true } },
} as const;

export interface SegmentSize {
  readonly drawCount: number;
  readonly columnBytes: number;
  readonly recordBytes: number | null;
}

type Segment = SegmentSize & Pick<DrawChunk, 'chainNumber' | 'firstDraw'>;

export type RunSnapshot = Prisma.RunGetPayload<{ include: typeof WHOLE }> & { segments: Segment[] };

export function bytesIn({ columnBytes, recordBytes }: SegmentSize): number {
  return columnBytes + (recordBytes ?? 0);
}

/** Oldest first. */
export async function runIdsOf(db: Database, projectId: string): Promise<string[]> {
  const runs = await db.run.findMany({ where: { projectId }, select: { id: true }, orderBy: { id: 'asc' } });
  return runs.map(({ id }) => id);
}

export function datasetsOf(db: Database, projectId: string): Promise<DatasetRecord[]> {
  return db.dataset.findMany({ where: { projectId }, orderBy: { id: 'asc' } });
}

/** What was done to its datasets and runs. The rest of the log is about the people of this server. */
export function workLogOf(db: Database, projectId: string): Promise<Change[]> {
  const where = { projectId, isConfirmed: true, subjectType: { in: ['Dataset', 'Run'] } };
  return db.change.findMany({ where, orderBy: { id: 'asc' } });
}

/** As it was at one instant, so that its checkpoints match its list of segments however its chains advance. */
export function snapshotRun(db: Database, id: string): Promise<RunSnapshot> {
  const read = async (tx: Transaction): Promise<RunSnapshot> => ({
    ...(await tx.run.findUniqueOrThrow({ where: { id }, include: WHOLE })),
    segments: await tx.$queryRaw<Segment[]>`
      SELECT "chainNumber", "firstDraw", "drawCount",
        octet_length("columns") AS "columnBytes", octet_length("records") AS "recordBytes"
      FROM "DrawChunk" WHERE "runId" = ${id}::uuid ORDER BY "chainNumber", "firstDraw"`,
  });
  return db.$transaction(read, { isolationLevel: 'RepeatableRead' });
}

/** Each segment's columns, then its records. No transaction is held open for a slow download. */
export async function* segmentBytes(db: Database, run: RunSnapshot): AsyncGenerator<Uint8Array> {
  for (const { number: chainNumber } of run.chains) {
    for (const batch of inBatches(run.segments.filter((segment) => segment.chainNumber === chainNumber))) {
      const firstDraw = { gte: batch[0].firstDraw, lte: batch[batch.length - 1].firstDraw };
      // Stored segments change only if appended frames restart the run, which then has another dataset.
      const chain = { run: { datasetId: run.datasetId } };
      const where = { runId: run.id, chainNumber, firstDraw, chain };
      const chunks = await db.drawChunk.findMany({ where, orderBy: { firstDraw: 'asc' } });
      if (chunks.length !== batch.length) throw new Error(`run ${run.id} changed while it was archived`);
      yield Buffer.concat(
        chunks.flatMap(({ columns, records }) => (records ? [columns, records] : [columns])),
      );
    }
  }
}

/** Nothing of the project is seen, or kept, unless `fill` succeeds. */
export function inNewProject<T>(
  db: Database,
  userId: string,
  name: string,
  fill: (tx: Transaction, projectId: string) => Promise<T>,
): Promise<T> {
  const create = async (tx: Transaction): Promise<T> => {
    await tx.$executeRaw`SET LOCAL idle_in_transaction_session_timeout = '20min'`;
    return fill(tx, (await createProject(tx, userId, name)).id);
  };
  return db.$transaction(create, { timeout: IMPORT_TIMEOUT_MS });
}

export async function storeSegments(
  tx: Transaction,
  chain: Pick<DrawChunk, 'runId' | 'chainNumber'>,
  segments: readonly SegmentSize[],
  take: (byteCount: number) => Promise<Uint8Array<ArrayBuffer>>,
): Promise<void> {
  let firstDraw = 0;
  for (const batch of inBatches(segments)) {
    const data: DrawChunk[] = [];
    for (const { drawCount, columnBytes, recordBytes } of batch) {
      const columns = await take(columnBytes);
      const records = recordBytes === null ? null : await take(recordBytes);
      data.push({ ...chain, firstDraw, drawCount, columns, records });
      firstDraw += drawCount;
    }
    await tx.drawChunk.createMany({ data });
  }
}

function* inBatches<Sized extends SegmentSize>(segments: readonly Sized[]): Generator<Sized[]> {
  let [start, bytes] = [0, 0];
  for (const [index, segment] of segments.entries()) {
    bytes += bytesIn(segment);
    const end = index + 1;
    if (bytes < BATCH_BYTES && end - start < BATCH_ROWS && end < segments.length) continue;
    yield segments.slice(start, end);
    [start, bytes] = [end, 0];
  }
}
