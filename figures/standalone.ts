import { heightAt, INK, type Figure } from './figure.ts';
import { escaped, printable, swatch } from './markup.ts';
import { shortened } from './words.ts';

export const STANDALONE_WIDTH = 560;
const MARGIN = 14;
const LINE_HEIGHT = 20;
const KEY_WIDTH = 36;
const [LABEL_SIZE, TITLE_SIZE] = [11, 14];
const LONGEST_LABEL = 76;

export interface Typeface {
  readonly family: string;
  /** `@font-face` rules that hold their fonts. */
  readonly faces?: string;
  /** At a size of 1. */
  readonly widthOf: (text: string) => number;
}

/** Its widths are an estimate, for where there are no fonts to measure with. */
const SYSTEM: Typeface = { family: 'system-ui, sans-serif', widthOf: (text) => 0.6 * text.length };

/** An SVG file, given the markup of the figure's plot at that width. Plot puts titles and legends in HTML, so they are drawn here. */
export function standaloneSvg(
  figure: Figure,
  plot: string,
  width: number,
  { family, faces, widthOf } = SYSTEM,
): string {
  const { title, legend } = figure;
  let [x, y] = [MARGIN, MARGIN + LINE_HEIGHT / 2];
  const keys = legend.map((entry, index) => {
    const label = shortened(entry.label, LONGEST_LABEL);
    const across = KEY_WIDTH + Math.ceil(LABEL_SIZE * widthOf(label));
    if (index === 0 || x + across > width) [x, y] = [MARGIN, y + LINE_HEIGHT];
    const key = `<g transform="translate(${x} ${y - 9})">${swatch(entry)}<text x="23" y="9">${escaped(label)}</text></g>`;
    x += across;
    return key;
  });
  const top = y + MARGIN / 2;
  const height = top + heightAt(figure, width) + MARGIN / 2;
  const titleSize = Math.min(TITLE_SIZE, Math.floor((width - 2 * MARGIN) / widthOf(title)));
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`,
    ` font-family="${family}" font-size="${LABEL_SIZE}" fill="${INK}">`,
    faces ? `<style>${faces}</style>` : '',
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text x="${MARGIN}" y="${MARGIN + LINE_HEIGHT / 2}" font-size="${titleSize}" font-weight="600">${escaped(title)}</text>`,
    ...keys,
    `<g transform="translate(0 ${top})">${printable(plot)}</g></svg>\n`,
  ].join('');
}
