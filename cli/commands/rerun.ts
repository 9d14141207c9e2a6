import type { Command } from 'commander';
import { isDeepStrictEqual } from 'node:util';
import { prepareFolder, present, printJson, type OutputFlags, type Report } from '../output.ts';
import { Api, type ServerFlags } from '../remote/api.ts';
import { awaitReport, fetchReport, fetchRun } from '../remote/runs.ts';

interface Flags extends ServerFlags, OutputFlags {
  readonly name?: string;
  readonly wait?: boolean;
}

export function defineRerun(command: Command): void {
  command
    .option('--name <text>', "The new run's name. (default: the original's)")
    .option('--wait', "Wait for it, print its result, and say whether that is the original's.")
    .option('--out <folder>', 'Wait for it, and write the result, tables and figures there.')
    .action(rerun);
}

async function rerun(id: string, flags: Flags): Promise<void> {
  const api = new Api(flags);
  await prepareFolder(flags.out);
  const waits = flags.wait === true || flags.out !== undefined;
  const before = await fetchRun(api, id);
  const original = waits && before.status === 'COMPLETED' ? await fetchReport(api, before) : undefined;
  const { rerun: run } = await api.request<{ rerun: { id: string; rerunWarning: string | null } }>(
    'mutation ($id: ID!, $name: String) { rerun(id: $id, name: $name) { id rerunWarning } }',
    { id, name: flags.name },
  );
  if (run.rerunWarning) console.error(`warning: ${run.rerunWarning}`);
  if (!waits && flags.json) return printJson({ id: run.id });
  if (!waits) return console.log(`Started run ${run.id}.`);

  console.error(`Started run ${run.id}. It goes on if you stop waiting.`);
  const report = await awaitReport(api, run.id);
  await present(report, flags);
  if (original) console.error(verdict(original, report));
}

function verdict(original: Report, repeated: Report): string {
  if (isDeepStrictEqual(original.result, repeated.result)) return "The result is the same as the original's.";
  const [before, now] = [original, repeated].map(
    ({ result }) => (result as { drawsSha256?: string }).drawsSha256,
  );
  return before !== undefined && before === now
    ? "warning: the draws are the same as the original's, but their summary differs"
    : "warning: the result differs from the original's";
}
