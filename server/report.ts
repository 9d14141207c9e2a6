import type { Response } from 'express';
import type { CompareResult, FitResult, Trace } from '../analyses/index.ts';
import type { DrawFiles } from '../formats/draws.ts';
import type { OutputFile } from '../formats/output-file.ts';
import type { RunRecord } from '../prisma/runs.ts';
import { loadResult, loadTraces } from '../prisma/summaries.ts';
import { requireRun } from './access/lookups.ts';
import type { Context } from './context.ts';
import { codedError } from './errors.ts';

export interface ReportedRun {
  readonly name: string;
  readonly result: FitResult | CompareResult;
  readonly provisional: boolean;
  readonly simulated: boolean;
  readonly yDown?: boolean;
  readonly release: string | null;
  readonly datasetSha256: string | null;
}

export interface ReportText {
  readonly findings: string[];
  readonly caveats: string[];
  readonly variation: string[];
  readonly methods: string;
  readonly references: string[];
}

interface Preview {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly url: string;
}

/** What a result's files need of its run's images and pictures. */
export interface Artwork {
  readonly images: readonly Preview[];
  readonly pictures: readonly (Preview & { png(): AsyncIterable<Uint8Array> })[];
}

/** A run of any analysis, for the files of its result. */
interface ExportedRun extends Partial<Omit<ReportedRun, 'result'>> {
  readonly analysis: string;
  readonly result: object;
  readonly traces: readonly Trace[];
  readonly draws?: DrawFiles;
}

/** Wording and drawing belong to another layer, so whoever starts the server supplies them. */
export interface Reporter {
  text(run: ReportedRun): ReportText;
  html(run: ReportedRun & { readonly traces: readonly Trace[] }): Promise<string>;
  files(run: ExportedRun, artwork?: Artwork): Promise<{ files: OutputFile[]; leftOut: string[] }>;
}

/** Undefined unless the run is a fit or compare that has a result. */
export async function loadReported({ db }: Context, run: RunRecord): Promise<ReportedRun | undefined> {
  if (run.analysis !== 'fit' && run.analysis !== 'compare') return undefined;
  const result = (await loadResult(db, run.id)) as ReportedRun['result'] | undefined;
  const { name, release, datasetSha256, dataset, summary } = run;
  return (
    result && {
      name,
      result,
      release,
      datasetSha256,
      provisional: !summary?.final,
      simulated: dataset?.simulated ?? false,
      yDown: dataset?.yDown,
    }
  );
}

export async function sendReport(context: Context, runId: string, response: Response): Promise<void> {
  const run = await requireRun(context, runId);
  const reported = await loadReported(context, run);
  if (!reported) throw codedError('WRONG_STATE', 'Only a fit or compare that has a result has a report.');
  const html = await context.reporter.html({ ...reported, traces: await loadTraces(context.db, run.id) });
  response.attachment('report.html').send(html);
}
