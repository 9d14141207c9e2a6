import type { Response } from 'express';
import { columnName, findAnalysis, InputError } from '../../analyses/index.ts';
import { chainCsv, chainFileName, drawsCsv, type DrawFiles } from '../../formats/draws.ts';
import { readDraws } from '../../prisma/chains.ts';
import type { Database } from '../../prisma/client.ts';
import type { RunRecord } from '../../prisma/runs.ts';
import { requireRun } from '../access/lookups.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';
import { sendStream } from './send.ts';

/**
 * Undefined if the run has no draws. They are streamed, so a run of any length takes constant memory. The chains' own
 * files stop at the shortest chain, or at `most` draws.
 */
export function drawFiles(db: Database, run: RunRecord, most = Infinity): DrawFiles | undefined {
  const { sampler } = findAnalysis(run.analysis);
  const { chains, plan, warmup } = run;
  if (!sampler || chains.length === 0 || plan === null) return undefined;
  const names = sampler.columns(JSON.parse(plan)).map(columnName);
  const count = Math.min(most, ...chains.map(({ iteration }) => Math.max(0, iteration - warmup)));
  const read = (chain: (typeof chains)[number]): ReturnType<typeof readDraws> => readDraws(db, run, chain);
  return {
    all: () => drawsCsv(names, chains.map(read)),
    chains: chains.map((chain) => () => chainCsv(names, read(chain), count)),
  };
}

export async function sendDraws(context: Context, runId: string, response: Response): Promise<void> {
  const { all } = await requireDraws(context, runId);
  await sendStream(response, 'draws.csv', all());
}

export async function sendChain(
  context: Context,
  runId: string,
  number: string,
  response: Response,
): Promise<void> {
  const { draws } = response.req.query;
  if (draws !== undefined && !(typeof draws === 'string' && /^\d+$/.test(draws)))
    throw new InputError('draws must be a whole number');
  const { chains } = await requireDraws(context, runId, Number(draws ?? Infinity));
  const chain = chains.find((_, index) => index + 1 === Number(number));
  if (!chain) throw codedError('NOT_FOUND', `The run's chains are numbered 1 to ${chains.length}.`);
  await sendStream(response, chainFileName(Number(number), chains.length), chain());
}

async function requireDraws(context: Context, runId: string, most?: number): Promise<DrawFiles> {
  const files = drawFiles(context.db, await requireRun(context, runId), most);
  if (!files) throw codedError('WRONG_STATE', 'The run has no draws.');
  return files;
}
