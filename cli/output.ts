import { createWriteStream, existsSync } from 'node:fs';
import { access, constants, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError, messageOf } from '../core/errors.ts';
import type { RunState } from '../figures/page.ts';
import type { ReportSource } from '../figures/report/content.ts';
import type { Provenance } from '../figures/report/methods.ts';
import { formatCsv } from '../formats/csv.ts';
import type { Artwork } from './artwork.ts';
import { hasReadFiles, wasRead } from './files.ts';
import { RELEASE } from './package-info.ts';
import { calibrateView } from './views/calibrate.ts';
import { checkView } from './views/check.ts';
import { classifyView } from './views/classify.ts';
import { countView } from './views/count.ts';
import { degradeView } from './views/degrade.ts';
import { detectView } from './views/detect.ts';
import { innerRadiusView } from './views/inner-radius.ts';
import { normaliseView } from './views/normalise.ts';
import { orientView } from './views/orient.ts';
import { reconstructView } from './views/reconstruct.ts';
import { shapesView } from './views/shapes.ts';
import { simulateView } from './views/simulate.ts';
import { straussView } from './views/strauss.ts';
import { summarizeView } from './views/summarize.ts';
import { textureView } from './views/texture.ts';
import { trackView } from './views/track.ts';
import { twoStageView } from './views/two-stage.ts';
import type { View } from './views/view.ts';

const VIEWS: Record<string, View> = {
  summarize: summarizeView,
  simulate: simulateView,
  fit: straussView,
  compare: straussView,
  'two-stage': twoStageView,
  check: checkView,
  classify: classifyView,
  normalise: normaliseView,
  'inner-radius': innerRadiusView,
  degrade: degradeView,
  calibrate: calibrateView,
  reconstruct: reconstructView,
  count: countView,
  track: trackView,
  detect: detectView,
  orient: orientView,
  texture: textureView,
  shapes: shapesView,
};

/** A result, wherever it was computed. */
export interface Report extends RunState, Provenance {
  readonly analysis: string;
  readonly result: unknown;
  /** Absent for a quick analysis. */
  readonly drawsCsv?: () => AsyncIterable<string | Uint8Array>;
  /** Only for an analysis of images. */
  readonly artwork?: () => Promise<Artwork>;
}

export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: string;
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value));
}

/** Call it before computing, so that a bad folder cannot cost a finished run. */
export async function prepareFolder(folder: string | undefined): Promise<void> {
  if (folder === undefined) return;
  try {
    await mkdir(folder, { recursive: true });
    await access(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(`--out: cannot write to the folder ${folder} (${messageOf(error)})`);
  }
}

/** Catches the likeliest clashes before computing. The other tables' names are known only with the result. */
export function protectInputs(analysis: string, folder: string | undefined): void {
  const { studyTable } = VIEWS[analysis];
  if (folder === undefined) return;
  for (const name of ['result.json', studyTable ?? []].flat()) refuseToReplace(join(folder, name));
}

function refuseToReplace(written: string): void {
  if (wasRead(written)) {
    throw new InputError(`--out: this would replace ${written}, which is being read; give another folder`);
  }
}

export async function present(report: Report, { json, out }: OutputFlags): Promise<void> {
  const { warnings = [] } = report.result as { warnings?: string[] };
  if (json) printJson(report.result);
  else console.log(VIEWS[report.analysis].text(report.result));
  for (const warning of warnings) console.error(`warning: ${warning}`);
  if (out !== undefined) await writeReport(report, out);
}

export async function writeReport(report: Report, folder: string): Promise<void> {
  const { analysis, result, drawsCsv } = report;
  const view = VIEWS[analysis];
  const tables = view.tables(result);
  for (const { name } of tables) refuseToReplace(join(folder, `${name}.csv`));
  const artwork = await report.artwork?.();
  if (artwork) await writePictures(artwork, folder);
  await writeFile(join(folder, 'result.json'), `${JSON.stringify(result)}\n`);
  if (drawsCsv && !view.withoutDraws)
    await pipeline(drawsCsv(), createWriteStream(join(folder, 'draws.csv')));
  for (const { name, header, rows } of tables) {
    await writeFile(join(folder, `${name}.csv`), formatCsv(header, rows));
  }
  const { renderSvg } = await import('./svg.ts');
  for (const figure of await view.figures(result, { ...report, ...artwork })) {
    await writeFile(join(folder, `${figure.name}.svg`), renderSvg(figure));
  }
  if (view === straussView) {
    const { renderReport } = await import('./report-html.ts');
    const source = { release: RELEASE, ...report, result: result as ReportSource['result'] };
    await writeFile(join(folder, 'report.html'), renderReport(source));
  }
  console.error(`Wrote the tables and figures to ${folder}`);
}

async function writePictures({ images, pictures }: Artwork, folder: string): Promise<void> {
  const paths = pictures.map(({ name }) => join(folder, `${name.replace(/[/\\]/g, '-')}.png`));
  for (const [index, path] of paths.entries()) {
    refuseToReplace(path);
    // A run that is fetched from a server knows its inputs only by name.
    const isNamedAsInput = images.some(
      ({ name }) => name.toLowerCase() === pictures[index].name.toLowerCase(),
    );
    if (isNamedAsInput && !hasReadFiles() && existsSync(path))
      throw new InputError(
        `--out: this would replace ${path}, which may be the run's image; give another folder`,
      );
  }
  for (const [index, picture] of pictures.entries())
    await pipeline(picture.png(), createWriteStream(paths[index]));
}
