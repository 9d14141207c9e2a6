import type { Picture, Trace } from '../analyses/index.ts';
import type { Database, Transaction } from './client.ts';
import { packImages, storeImages } from './images.ts';
import { splitResult } from './result-fields.ts';
import { ACTIVE, changeRun, type RunRecord } from './runs.ts';

export interface NewSummary {
  readonly drawsPerChain: number;
  readonly result: unknown;
  readonly traces: readonly Trace[];
}

/** Of the workers that find the interim summary due, and every chain at `fromIteration`, exactly one is told to refresh it. */
export async function claimInterimSummary(
  db: Database,
  id: string,
  fromIteration: number,
  holdSeconds: number,
): Promise<boolean> {
  // A run that is being extended keeps its last complete result until it has a new one.
  const claimed = await db.$executeRaw`
    UPDATE "Run" SET "summaryDueAt" = ${inSeconds(holdSeconds)}
    WHERE id = ${id}::uuid AND status = 'RUNNING' AND "summaryDueAt" <= ${new Date()}
      AND NOT EXISTS (SELECT FROM "Summary" WHERE "runId" = id AND final)
      AND NOT EXISTS (SELECT FROM "Chain" WHERE "runId" = id AND iteration < ${fromIteration})`;
  return claimed > 0;
}

export function storeInterimSummary(
  db: Database,
  id: string,
  summary: NewSummary,
  nextInSeconds: number,
): Promise<boolean> {
  return changeRun(db, id, { status: ACTIVE }, { summaryDueAt: inSeconds(nextInSeconds) }, async (tx) => {
    const stored = await tx.summary.findUnique({
      where: { runId: id },
      select: { drawsPerChain: true, final: true },
    });
    if (!stored || (!stored.final && stored.drawsPerChain < summary.drawsPerChain))
      await write(tx, id, summary, false);
  });
}

/** Its pictures replace any that the run had before it was extended. */
export async function completeRun(
  db: Database,
  { id, analysis, target }: RunRecord,
  summary: NewSummary & { readonly pictures?: readonly Picture[] },
): Promise<boolean> {
  const pictures = await packImages(summary.pictures);
  const change = { status: 'COMPLETED', forecast: target, finishedAt: new Date() } as const;
  return changeRun(db, id, { status: ACTIVE, target }, change, async (tx) => {
    await write(tx, id, summary, true);
    await splitResult(tx, { id, analysis }, summary.result);
    await tx.image.deleteMany({ where: { runId: id } });
    await storeImages(tx, { runId: id }, pictures);
  });
}

export async function loadResult(db: Database, runId: string): Promise<object | undefined> {
  const summary = await db.summary.findUnique({ where: { runId }, select: { runId: true, result: true } });
  return summary ? (JSON.parse(summary.result) as object) : undefined;
}

export async function loadTraces(db: Database, runId: string): Promise<Trace[]> {
  const summary = await db.summary.findUnique({ where: { runId }, select: { runId: true, traces: true } });
  return summary ? (JSON.parse(summary.traces) as Trace[]) : [];
}

async function write(tx: Transaction, runId: string, summary: NewSummary, final: boolean): Promise<void> {
  const { drawsPerChain, result, traces } = summary;
  const data = { drawsPerChain, final, result: JSON.stringify(result), traces: JSON.stringify(traces) };
  await tx.summary.upsert({
    where: { runId },
    create: { runId, ...data },
    update: data,
    select: { runId: true },
  });
}

function inSeconds(seconds: number): Date {
  return new Date(Date.now() + 1000 * seconds);
}
