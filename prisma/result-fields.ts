import type { Database, Transaction } from './client.ts';

/** A comparison's result is some 300 kB, and its contrasts 2 kB. So these analyses' final results are also kept split. */
const SPLIT = ['fit', 'compare', 'reconstruct'];

/** Call it in the transaction that stores a final result. */
export async function splitResult(
  tx: Transaction,
  { id: runId, analysis }: { id: string; analysis: string },
  result: unknown,
): Promise<void> {
  if (!SPLIT.includes(analysis)) return;
  const data = Object.entries(result as object).flatMap(([name, value]) =>
    value === undefined ? [] : { runId, name, json: JSON.stringify(value) },
  );
  await tx.resultField.deleteMany({ where: { runId } });
  await tx.resultField.createMany({ data });
}

/** In one statement. The result has at least those of these fields that it has at all; one that is not split comes whole. */
export async function loadResultFields(
  db: Database,
  runId: string,
  names: readonly string[],
): Promise<{ analysis: string; result?: object } | undefined> {
  const rows = await db.$queryRaw<{ analysis: string; json: string | null }[]>`
    SELECT analysis, CASE
      WHEN EXISTS (SELECT FROM "ResultField" WHERE "runId" = r.id) THEN (
        SELECT concat('{', string_agg(concat('"', name, '":', json), ','), '}')
        FROM "ResultField" WHERE "runId" = r.id AND name = ANY(${names}::text[]))
      ELSE (SELECT result FROM "Summary" WHERE "runId" = r.id) END AS json
    FROM "Run" r WHERE id = ${runId}::uuid`;
  return rows
    .map(({ analysis, json }) => ({
      analysis,
      result: json === null ? undefined : (JSON.parse(json) as object),
    }))
    .at(0);
}
