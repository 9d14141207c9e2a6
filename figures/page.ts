import type { Trace } from '../analyses/index.ts';
import { MUTED, type Figure, type LegendEntry } from './figure.ts';
import { counted } from './words.ts';

/** What is shown of a result, as plain data. The dashboard, the report and `--out` each render it. */
export interface Page {
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
}

export interface Section {
  readonly title: string;
  readonly note?: string;
  readonly blocks: readonly Block[];
}

export type Block = FactsBlock | SentencesBlock | TableBlock | FiguresBlock | ChoiceBlock | TimelineBlock;

export interface FactsBlock {
  readonly kind: 'facts';
  readonly badges: readonly { label: string; tone: 'good' | 'caution' | 'problem' | 'plain' }[];
  readonly text: string;
}

export interface SentencesBlock {
  readonly kind: 'sentences';
  /** A finding stands out; a caveat qualifies it. */
  readonly role: 'finding' | 'caveat';
  readonly sentences: readonly string[];
}

/** A table as text. A cell's second line, if it has one, is less important than its first. */
export interface WordTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface TableBlock extends WordTable {
  readonly kind: 'table';
  readonly title: string;
  /** How many columns hold words. The rest hold numbers. */
  readonly labelColumns: number;
  /** Whether the dashboard shows it only on request. */
  readonly folded?: boolean;
}

/** Figures under one legend. */
export interface FiguresBlock {
  readonly kind: 'figures';
  readonly figures: readonly Figure[];
  readonly size: 'medium' | 'large' | 'map' | 'full';
  /** For figures that have no keys in common. */
  readonly ownLegends?: boolean;
}

/** The same blocks for each group, pair, plot, image or tile. There may be hundreds, so each is made only when it is shown. */
export interface ChoiceBlock {
  readonly kind: 'choice';
  readonly noun: 'group' | 'pair' | 'plot' | 'image' | 'tile';
  /** Where only some are shown, they are the first. */
  readonly options: readonly { label: string; blocks: () => Block[] }[];
}

/** Figures for each of many frames. The dashboard has a slider; a file has a few stills. */
export interface TimelineBlock {
  readonly kind: 'timeline';
  /** The frames' numbers, in order. */
  readonly times: readonly number[];
  readonly at: (index: number) => { text: string; figures: Figure[] };
  readonly stills: () => Figure[];
}

/** An image to draw, or to draw over. */
export interface Preview {
  readonly name: string;
  /** In the image's own pixels, of which the one at `url` may have fewer. */
  readonly width: number;
  readonly height: number;
  readonly url: string;
}

/** What a page shows besides the result itself. */
export interface RunState {
  readonly traces: readonly Trace[];
  /** Whether the chains have yet to finish. */
  readonly provisional?: boolean;
  /** Whether the dataset's y runs down, as an image's does, and so should on its maps. */
  readonly yDown?: boolean;
  /** The dataset's images. */
  readonly images?: readonly Preview[];
  /** The pictures that the run made. */
  readonly pictures?: readonly Preview[];
}

export function figuresBlock(figures: readonly Figure[], size: FiguresBlock['size'] = 'medium'): Block[] {
  return figures.length > 0 ? [{ kind: 'figures', figures, size }] : [];
}

/** Unlike figures side by side, each under its own legend. */
export function figureRow(figures: readonly Figure[]): Block[] {
  return figures.length > 0 ? [{ kind: 'figures', figures, size: 'large', ownLegends: true }] : [];
}

/** The same, but an image that is alone is drawn larger. */
export function imageRow(figures: readonly Figure[]): Block[] {
  return figures.length === 1 ? figuresBlock(figures, 'map') : figureRow(figures);
}

/** The first figure's legend, in grey wherever the others give a key another colour. */
export function sharedLegend(figures: readonly Figure[]): LegendEntry[] {
  const others = figures.flatMap(({ legend }) => legend);
  return (figures.at(0)?.legend ?? []).map((entry) =>
    others.some(({ label, colour }) => label === entry.label && colour !== entry.colour)
      ? { ...entry, colour: MUTED }
      : entry,
  );
}

export function sentencesBlock(role: SentencesBlock['role'], sentences: readonly string[]): Block[] {
  return sentences.length > 0 ? [{ kind: 'sentences', role, sentences }] : [];
}

export function forEachGroup(
  groups: readonly (string | null)[],
  blocks: (group: string | null) => Block[],
): Block[] {
  if (groups.length <= 1) return groups.flatMap(blocks);
  const options = groups.map((group) => ({ label: group ?? '', blocks: () => blocks(group) }));
  return [{ kind: 'choice', noun: 'group', options }];
}

/** The labels are numbered, as two plots may have one name. */
export function forEachPlot(names: readonly string[], blocks: (plot: number) => Block[]): Block[] {
  if (names.length === 1) return blocks(0);
  const options = names.map((name, plot) => ({ label: `${plot + 1}: ${name}`, blocks: () => blocks(plot) }));
  return [{ kind: 'choice', noun: 'plot', options }];
}

export function tableBlock(
  title: string,
  header: WordTable['header'],
  rows: WordTable['rows'],
  labelColumns = 1,
): TableBlock {
  return { kind: 'table', title, labelColumns, header, rows };
}

/** Leaves out the sections that have nothing to show. */
export function pageOf(sections: readonly Section[], warnings: readonly string[]): Page {
  return { sections: sections.filter(({ blocks }) => blocks.length > 0), warnings };
}

export type Limits = Readonly<Record<ChoiceBlock['noun'], number>>;

/** The first options of a choice, and a sentence on the rest if there are any. */
export function firstOptions(
  { noun, options }: ChoiceBlock,
  limits: Limits,
): { blocks: Block[]; leftOut?: string } {
  const shown = options.slice(0, limits[noun]);
  const blocks = shown.flatMap((option) => option.blocks());
  if (shown.length === options.length) return { blocks };
  return { blocks, leftOut: `Only ${shown.length} of the ${counted(options.length, noun)} are shown.` };
}

/** The first `limit` rows, and a sentence on the rest if there are any. */
export function firstRows({ header, rows }: WordTable, limit: number): WordTable & { leftOut?: string } {
  if (rows.length <= limit) return { header, rows };
  const leftOut = `Only ${limit} of the ${counted(rows.length, 'row')} are shown; the CSV tables of --out hold them all.`;
  return { header, rows: rows.slice(0, limit), leftOut };
}

export function figuresOf({ sections }: Page, limits: Limits): { figures: Figure[]; leftOut: string[] } {
  const leftOut: string[] = [];
  function collect(block: Block): readonly Figure[] {
    if (block.kind === 'figures') return block.figures;
    if (block.kind === 'timeline') return block.stills();
    if (block.kind !== 'choice') return [];
    const first = firstOptions(block, limits);
    if (first.leftOut) leftOut.push(first.leftOut);
    return first.blocks.flatMap(collect);
  }
  return { figures: sections.flatMap(({ blocks }) => blocks.flatMap(collect)), leftOut };
}
