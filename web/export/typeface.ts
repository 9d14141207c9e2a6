import type { Typeface } from '../../figures/standalone.ts';

const FAMILY = "'Inter Variable', Inter, Arial, sans-serif";

/** The page's own typeface, with the parts of it that `text` needs, so that a file looks the same anywhere. */
export async function typefaceFor(text: string): Promise<Typeface> {
  const codes = [...new Set(text)].map((letter) => letter.codePointAt(0) ?? 0);
  const needed = [...document.styleSheets]
    .flatMap(({ cssRules }) => [...cssRules])
    .filter((rule) => rule instanceof CSSFontFaceRule && covers(rule, codes));
  const faces = await Promise.all(needed.map(({ cssText }) => withFontInside(cssText)));
  const pen = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  pen.font = `600 100px ${FAMILY}`;
  return { family: FAMILY, faces: faces.join(''), widthOf: (words) => pen.measureText(words).width / 95 };
}

function covers({ style }: CSSFontFaceRule, codes: readonly number[]): boolean {
  const ranges = style.getPropertyValue('unicode-range').matchAll(/U\+(\w+)(?:-(\w+))?/gi);
  return [...ranges].some(([, from, to = from]) =>
    codes.some((code) => code >= parseInt(from, 16) && code <= parseInt(to, 16)),
  );
}

/** If the font cannot be fetched, the file falls back on the reader's. */
async function withFontInside(rule: string): Promise<string> {
  const [, address = ''] = /url\("?([^")]+)/.exec(rule) ?? [];
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) return '';
  const bytes = Array.from(new Uint8Array(await response.arrayBuffer()), (byte) => String.fromCharCode(byte));
  return rule.replace(address, `data:font/woff2;base64,${btoa(bytes.join(''))}`);
}
