import { InputError } from '../../core/errors.ts';
import type { SourceFile } from '../source.ts';

/** What a file's first bytes say that it is. Its extension does not decide. */

export type ImageKind = 'PNG' | 'JPEG' | 'WebP' | 'TIFF';

/** Enough of a file to tell. */
export const SIGNATURE_LENGTH = 512;
const READABLE = 'PNG, JPEG, WebP or TIFF';

/* oxlint-disable no-control-regex -- file signatures hold control characters */
const READ: readonly (readonly [RegExp, ImageKind])[] = [
  [/^\x89PNG/, 'PNG'],
  [/^\xff\xd8\xff/, 'JPEG'],
  [/^RIFF.{4}WEBP/s, 'WebP'],
  [/^(II[*+]\x00|MM\x00[*+])/, 'TIFF'],
];

const NOT_READ: readonly (readonly [RegExp, string])[] = [
  [/^GIF8[79]a/, 'a GIF'],
  [/^BM.{4}\x00{4}/s, 'a BMP'],
  [/^.{4}ftyp(avi[fs]|hei[cx]|m[is]f1)/s, 'a HEIC or AVIF'],
  [/^(\x00\x00\x00\x0c(jP {2}|JXL )|\xff\x4f\xff\x51|\xff\x0a)/, 'a JPEG 2000 or JPEG XL'],
  [/^8BPS\x00/, 'a Photoshop'],
  [/^(\xef\xbb\xbf)?\s*(<[?!].*)?<svg[\s>]/is, 'an SVG'],
];
/* oxlint-enable no-control-regex */

/** Whether it is an image of any known format, so that one which cannot be read is refused as an image. */
export function isImage(file: SourceFile): boolean {
  const head = file.head ?? file.bytes;
  // An empty file of points is a pattern, which an image that failed to copy must not pass for.
  if (head.length === 0) return /\.(png|jpe?g|webp|tiff?)$/i.test(file.name);
  return (match(READ, head) ?? match(NOT_READ, head)) !== undefined;
}

/** Only what passes here reaches sharp, which would also draw an SVG. */
export function requireImageKind(bytes: Uint8Array): ImageKind {
  const kind = match(READ, bytes);
  if (kind) return kind;
  if (bytes.length === 0) throw new InputError('the file is empty');
  const other = match(NOT_READ, bytes);
  throw new InputError(
    other ? `this is ${other} image; save it as ${READABLE}` : `this is not a ${READABLE} image`,
  );
}

function match<Name>(signatures: readonly (readonly [RegExp, Name])[], bytes: Uint8Array): Name | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, SIGNATURE_LENGTH));
  return signatures.find(([start]) => start.test(head))?.[1];
}
