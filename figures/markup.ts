import { DASHES, OPACITIES, type LegendEntry } from './figure.ts';

/** Control characters other than white space, and two noncharacters, which XML forbids even as references. */
const FORBIDDEN = /[^\P{Cc}\t\n\r]|[\ufffe\uffff]/gu;

export function printable(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd');
}

/** Safe as text or as a quoted attribute, in HTML and in SVG. */
export function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A legend's key, as SVG in a box of 18 by 10. */
export function swatch({ colour, mark }: LegendEntry): string {
  const outlined = `fill="none" stroke="${colour}" stroke-width="1.4"`;
  switch (mark) {
    case 'dot':
      return `<circle cx="12" cy="5" r="3.5" fill="${colour}"/>`;
    case 'ring':
      return `<circle cx="12" cy="5" r="4" ${outlined}/>`;
    case 'triangle':
      return `<path d="M12 1l5 8h-10z" fill="${colour}"/>`;
    case 'cross':
      return `<path d="M8.5 1.5l7 7m0-7l-7 7" ${outlined}/>`;
    case 'square':
      return `<path d="M8 1h8v8h-8z" ${outlined}/>`;
    case 'line':
    case 'dashed':
    case 'dotted':
      return `<path d="M0 5h18" stroke="${colour}" stroke-width="2" stroke-dasharray="${DASHES[mark] ?? 'none'}"/>`;
    default:
      return `<rect width="18" height="10" fill="${colour}" fill-opacity="${OPACITIES[mark]}"/>`;
  }
}
