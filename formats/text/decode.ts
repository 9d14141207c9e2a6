import chardet from 'chardet';
import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../core/errors.ts';
import { requireWithin } from '../limits.ts';
import { rejectBinaryFormats, rejectOtherText } from './foreign.ts';

export interface DecodedText {
  /** Lines end in a line feed alone. */
  readonly text: string;
  /** Set when the encoding had to be guessed: digits are then right, but letters may not be. */
  readonly guessedEncoding?: string;
}

const BYTE_ORDER_MARKS: readonly [string, readonly number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
];
/** Which bytes of every four are zero in a text of mostly ASCII characters. */
const ZERO_PATTERNS: Partial<Record<string, string>> = {
  '-000': 'utf-32le',
  '000-': 'utf-32be',
  '-0-0': 'utf-16le',
  '0-0-': 'utf-16be',
};
const WESTERN = 'windows-1252';
const UTF8_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const SAMPLE_BYTES = 65536;

/** Decodes a text file however it was saved. A byte-order mark overrules `encoding`. */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const decoded = decodeMarkup(bytes, encoding);
  rejectOtherText(decoded.text);
  return decoded;
}

/** The same, where the text may be XML or JSON as well as a table. */
export function decodeMarkup(bytes: Uint8Array, encoding?: string): DecodedText {
  requireWithin('textMegabytes', bytes.length / 1e6, 'the file has # MB', 'split it, or drop columns');
  if (encoding !== undefined && !iconv.encodingExists(encoding)) {
    throw new InputError(`--encoding "${String(encoding)}" is unknown; try utf-8, windows-1252 or shift_jis`);
  }
  rejectBinaryFormats(bytes);
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const decoded = decodeBuffer(buffer, markedEncoding(buffer) ?? encoding ?? wideEncoding(buffer));
  return { ...decoded, text: tidy(decoded.text) };
}

function decodeBuffer(buffer: Buffer, encoding: string | undefined): DecodedText {
  if (encoding !== undefined && !/^utf-?8$/i.test(encoding)) return { text: iconv.decode(buffer, encoding) };
  if (isUtf8(buffer)) return { text: buffer.toString('utf8') };

  const sample = buffer.toString('latin1', 0, SAMPLE_BYTES);
  const strayBytes = sample.replace(UTF8_LETTER, '').match(/[\x80-\xff]/g)?.length ?? 0;
  if (encoding !== undefined || (sample.match(UTF8_LETTER)?.length ?? 0) > 2 * strayBytes) {
    return { text: decodeMixed(buffer), guessedEncoding: `UTF-8 mixed with ${WESTERN}` };
  }
  const guessedEncoding = guessCodePage(sample);
  return { text: iconv.decode(buffer, guessedEncoding), guessedEncoding };
}

function markedEncoding(buffer: Buffer): string | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => buffer[i] === byte))?.[0];
}

function wideEncoding(buffer: Buffer): string | undefined {
  const quads = Math.min(buffer.length, SAMPLE_BYTES) >> 2;
  const zeros = [0, 0, 0, 0];
  for (let i = 0; i < 4 * quads; i++) if (buffer[i] === 0) zeros[i % 4]++;
  return ZERO_PATTERNS[zeros.map((count) => (count > quads / 3 ? '0' : '-')).join('')];
}

/** A UTF-8 file that was edited in a program which knows only the code page. */
function decodeMixed(buffer: Buffer): string {
  const letterOrByte = new RegExp(`${UTF8_LETTER.source}|[\\x80-\\xff]`, 'g');
  return buffer.toString('latin1').replace(letterOrByte, (found) => {
    return iconv.decode(Buffer.from(found, 'latin1'), found.length > 1 ? 'utf-8' : WESTERN, {
      stripBOM: false,
    });
  });
}

/** chardet needs whole words of another script; scattered accents and µ are taken as Western. */
function guessCodePage(sample: string): string {
  const words = sample.match(/[\x80-\xff][\x40-\xff]*/g) ?? [];
  if (!words.some((word) => /[\x80-\xff]{3}/.test(word))) return WESTERN;
  const bytes = Buffer.from(words.join(' '), 'latin1');
  const fits = (name: string): boolean =>
    iconv.encodingExists(name) && !/^utf/i.test(name) && !iconv.decode(bytes, name).includes('\ufffd');
  return chardet.analyse(bytes).find(({ name }) => fits(name))?.name ?? WESTERN;
}

/** Removes what editors, old exporters and copying leave behind, but never a line: rows keep their numbers. */
function tidy(text: string): string {
  /* oxlint-disable no-control-regex -- NUL pads fixed-width text, and Ctrl-Z ends a DOS file */
  return text
    .replace(/\r\r\n|\r\n?/g, '\n')
    .replace(/[\ufeff\u200b\u200e\u200f]|(?<!\0)\0+(?=[\s",;|]|$)|\x1a\n?$/g, '')
    .replace(/^```\w*[ \t]*$/gm, '');
  /* oxlint-enable no-control-regex */
}
