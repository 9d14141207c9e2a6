import { FITTED_SOURCE } from '../../analyses/index.ts';
import type { Command } from 'commander';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { findAnalysis } from '../../analyses/index.ts';
import { InputError, messageOf } from '../../core/errors.ts';
import { reportText, type ReportSource } from '../../figures/report/content.ts';
import { printJson } from '../output.ts';
import { serverFlags, type ServerFlags } from '../remote/api.ts';
import { findSourceRun } from '../source-run.ts';
import { paragraphs } from '../views/view.ts';

interface Flags extends ServerFlags {
  readonly out: string;
  readonly json?: boolean;
}

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('Write a finished fit or compare as one HTML file, with its findings, figures and methods.')
    .argument('<run>', 'Its id on the server, its --out folder, or its result as a JSON file.')
    .option('--out <file>', 'The file to write.', 'report.html')
    .option('--json', 'Print the findings, the methods and the path as JSON.');
  for (const flag of serverFlags()) command.addOption(flag);
  command.action(report);
}

async function report(run: string, flags: Flags): Promise<void> {
  const found = await findSourceRun(run, flags, { source: FITTED_SOURCE, label: 'RUN', writes: flags.out });
  const source: ReportSource = { traces: [], ...found, result: parseResult(found.result, run) };
  const html = (await import('../report-html.ts')).renderReport(source);
  const path = resolve(flags.out);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, html);
  } catch (error) {
    throw new InputError(`--out: cannot write the file ${flags.out} (${messageOf(error)})`);
  }
  const text = reportText(source);
  if (flags.json) printJson({ ...text, path });
  else console.log(paragraphs(text.findings, text.caveats));
  console.error(`Wrote the report to ${flags.out}`);
}

function parseResult(result: unknown, run: string): ReportSource['result'] {
  for (const analysis of ['compare', 'fit']) {
    const parsed = findAnalysis(analysis).result.safeParse(result);
    if (parsed.success) return parsed.data as ReportSource['result'];
  }
  throw new InputError(`RUN: ${run} is not the result of a finished fit or compare`);
}
