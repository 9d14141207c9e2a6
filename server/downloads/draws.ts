import type { Response } from 'express';
import { pipeline } from 'node:stream/promises';
import { columnName, findAnalysis } from '../../analyses/index.ts';
import { drawsCsv } from '../../formats/draws.ts';
import { readDraws } from '../../prisma/chains.ts';
import { requireRun } from '../access/lookups.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';

/** Streams every stored draw, so a run of any length downloads in constant memory. */
export async function sendDraws(context: Context, runId: string, response: Response): Promise<void> {
  const run = await requireRun(context, runId);
  const { sampler } = findAnalysis(run.analysis);
  if (!sampler || run.chains.length === 0 || run.plan === null)
    throw codedError('WRONG_STATE', 'The run has no draws.');
  const names = sampler.columns(JSON.parse(run.plan)).map(columnName);
  const chains = run.chains.map((chain) => readDraws(context.db, run, chain));
  await pipeline(drawsCsv(names, chains), response.attachment('draws.csv'));
}
