import { createWriteStream, existsSync } from 'node:fs';
import { access, constants, mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { InputError, messageOf } from '../core/errors.ts';
import { isChainFile } from '../formats/draws.ts';
import { bytesOf } from '../formats/output-file.ts';
import type { Artwork } from './artwork.ts';
import { hasReadFiles, wasRead } from './files.ts';
import { pngDpi } from './png-dpi.ts';
import { resultFiles, type Report } from './result-files.ts';
import { VIEWS } from './views/index.ts';

export type { Report };

/** PNGs are drawn on Node's own threads, of which it has four. */
const FILES_AT_ONCE = 4;

export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: string;
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value));
}

/** Call it before computing, so that a bad folder or setting cannot cost a finished run. */
export async function prepareFolder(folder: string | undefined): Promise<void> {
  if (folder === undefined) return;
  pngDpi();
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
  const artwork = await report.artwork?.();
  const { files, leftOut } = await resultFiles(report, artwork, (name) => wasRead(join(folder, name)));
  for (const { name } of files) refuseToReplace(join(folder, name));
  if (artwork && !hasReadFiles()) protectImages(artwork, folder);
  await removeChains(folder);
  const { default: pLimit } = await import('p-limit');
  await pLimit(FILES_AT_ONCE).map(files, (file) =>
    pipeline(bytesOf(file), createWriteStream(join(folder, file.name))),
  );
  for (const sentence of leftOut) console.error(sentence);
  console.error(`Wrote the tables and figures to ${folder}`);
}

/** A run that is fetched from a server knows its inputs only by name. */
function protectImages({ images, pictures }: Artwork, folder: string): void {
  for (const picture of pictures) {
    const path = join(folder, `${picture.name}.png`);
    if (images.some(({ name }) => name.toLowerCase() === picture.name.toLowerCase()) && existsSync(path))
      throw new InputError(
        `--out: this would replace ${path}, which may be the run's image; give another folder`,
      );
  }
}

/** Chains are read by a wildcard, which would mix in those of an earlier run that had more. */
async function removeChains(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter(isChainFile)) {
    if (!wasRead(join(folder, name))) await rm(join(folder, name));
  }
}
