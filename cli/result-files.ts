import type { Figure } from '../figures/figure.ts';
import type { RunState } from '../figures/page.ts';
import type { ReportSource } from '../figures/report/content.ts';
import type { Provenance } from '../figures/report/methods.ts';
import { chainFileName, type DrawFiles } from '../formats/draws.ts';
import { FileNames } from '../formats/file-names.ts';
import { svgToPng } from '../formats/image/svg.ts';
import type { OutputFile } from '../formats/output-file.ts';
import { tableAsCsv, tableAsJson } from '../formats/tables.ts';
import type { Artwork } from './artwork.ts';
import { pngDpi } from './png-dpi.ts';
import { RELEASE } from './package-info.ts';
import { VIEWS } from './views/index.ts';
import { straussView } from './views/strauss.ts';

/** A result, wherever it was computed. */
export interface Report extends RunState, Provenance {
  readonly analysis: string;
  readonly result: unknown;
  /** Absent for a quick analysis. */
  readonly draws?: DrawFiles;
  /** Only for an analysis of images. */
  readonly artwork?: () => Promise<Artwork>;
}

/**
 * What `--out` writes and results.zip holds, and a sentence on any figures that are left out. A table's JSON and a
 * figure's PNG give way to an input of the same name, so that neither can be why a folder is refused.
 */
export async function resultFiles(
  report: Report,
  artwork?: Artwork,
  isInput: (name: string) => boolean = () => false,
): Promise<{ files: OutputFile[]; leftOut: string[] }> {
  const { result } = report;
  const [view, dpi] = [VIEWS[report.analysis], pngDpi()];
  const [files, names] = [[] as OutputFile[], new FileNames()];
  const add = (name: string, content: OutputFile['content'], avoid?: typeof isInput): void =>
    void files.push({ name: names.claim(name, avoid), content });
  const images = new Set(artwork?.images.map(({ name }) => `${name}.png`.toLowerCase()));
  const mayBeInput = (name: string): boolean => isInput(name) || images.has(name.toLowerCase());

  add('result.json', () => `${JSON.stringify(result)}\n`);
  if (report.draws && !view.withoutDraws) {
    const { all, chains } = report.draws;
    add('draws.csv', all);
    chains.forEach((chain, index) => add(chainFileName(index + 1, chains.length), chain, mayBeInput));
  }
  for (const table of view.tables(result)) {
    add(`${table.name}.csv`, () => tableAsCsv(table));
    add(`${table.name}.json`, () => tableAsJson(table), mayBeInput);
  }
  for (const picture of artwork?.pictures ?? []) add(`${picture.name}.png`, () => picture.png());
  if (view === straussView) {
    const source = { release: RELEASE, ...report, result: result as ReportSource['result'] };
    add('report.html', async () => (await import('./report-html.ts')).renderReport(source));
  }

  const { renderSvg } = await import('./svg.ts');
  const leftOut: string[] = [];
  const figures = await view.figures(result, { ...report, ...artwork }, (sentence) => leftOut.push(sentence));
  // The PNG follows its SVG, and saves drawing it again.
  let latest: { figure: Figure; svg: string } | undefined;
  const svgOf = (figure: Figure): string =>
    (latest = latest?.figure === figure ? latest : { figure, svg: renderSvg(figure) }).svg;
  for (const figure of figures) {
    add(`${figure.name}.svg`, () => svgOf(figure));
    if (dpi > 0) add(`${figure.name}.png`, () => svgToPng(svgOf(figure), dpi), mayBeInput);
  }
  return { files, leftOut };
}
