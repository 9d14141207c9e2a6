import type { Figure } from '../figure.ts';
import { escaped, swatch } from '../markup.ts';
import {
  firstOptions,
  firstRows,
  sharedLegend,
  type Block,
  type FiguresBlock,
  type Limits,
  type TableBlock,
} from '../page.ts';

/** A figure's plot alone, as SVG. The host supplies it, since plotting needs a DOM. */
export type Draw = (figure: Figure, width: number) => string;

const MAX_SHOWN_IN_FULL = 4;
/** Of more groups or pairs than that, a few show what the rest look like. */
const SAMPLE: Limits = { group: 2, pair: 3, plot: 2, image: 2, tile: 2 };
const ALL: Limits = { group: Infinity, pair: Infinity, plot: Infinity, image: Infinity, tile: Infinity };
const MAX_ROWS = 48;
const WIDTHS = { medium: 276, large: 420, map: 720, full: 856 };

export function element(tag: string, text: string, className?: string): string {
  return `<${tag}${className ? ` class="${className}"` : ''}>${escaped(text)}</${tag}>`;
}

export function list(items: readonly string[], className: string): string {
  return `<ul class="${className}">${items.map((item) => element('li', item)).join('')}</ul>`;
}

export function blockHtml(block: Block, draw: Draw): string {
  switch (block.kind) {
    case 'facts':
      return `<p class="facts">${block.badges.map(({ label, tone }) => element('span', label, `badge ${tone}`)).join(' ')} ${escaped(block.text)}</p>`;
    case 'sentences':
      return list(block.sentences, block.role);
    case 'table':
      return tableHtml(block);
    case 'figures':
      return figuresHtml(block, draw);
    case 'timeline':
      return figuresHtml({ kind: 'figures', figures: block.stills(), size: 'large' }, draw);
    case 'choice': {
      const { blocks, leftOut } = firstOptions(
        block,
        block.options.length > MAX_SHOWN_IN_FULL ? SAMPLE : ALL,
      );
      const rest =
        leftOut &&
        element('p', `${leftOut} The dashboard and the CSV tables of --out hold them all.`, 'note');
      return [...blocks.map((inner) => blockHtml(inner, draw)), rest].join('\n');
    }
  }
}

function tableHtml(table: TableBlock): string {
  const { header, rows, leftOut } = firstRows(table, MAX_ROWS);
  const row = (tag: string, cells: readonly string[]): string => {
    const html = cells.map((cell, column) => {
      const [first, ...rest] = cell.split('\n');
      return `<${tag}${column < table.labelColumns ? '' : ' class="number"'}>${escaped(first)}${rest.map((line) => element('small', line)).join('')}</${tag}>`;
    });
    return `<tr>${html.join('')}</tr>`;
  };
  return [
    `<div class="table"><table>${element('caption', table.title)}<thead>${row('th', header)}</thead>`,
    `<tbody>${rows.map((cells) => row('td', cells)).join('\n')}</tbody></table></div>`,
    leftOut ? element('p', leftOut, 'note') : '',
  ].join('');
}

function figuresHtml({ figures, size }: FiguresBlock, draw: Draw): string {
  const keys = sharedLegend(figures).map(
    (entry) => `<li><svg width="18" height="10">${swatch(entry)}</svg>${escaped(entry.label)}</li>`,
  );
  const drawn = figures.map(
    (figure) => `<figure>${element('figcaption', figure.title)}${draw(figure, WIDTHS[size])}</figure>`,
  );
  const legend = keys.length > 0 ? `<ul class="legend">${keys.join('')}</ul>` : '';
  return `<div class="figures">${legend}<div class="grid ${size}">${drawn.join('\n')}</div></div>`;
}
