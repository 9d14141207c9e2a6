import { InputError } from '../../core/errors.ts';

const SAVE_SHEET = 'save it again as an Excel workbook (.xlsx) with no password, or as CSV';
const EXPORT_TABLE = 'export the coordinates as a CSV file with columns x and y';
const EXPORT_LAYER = 'export the layer as GeoJSON';
const MEASURE = 'open it in ImageJ, choose Analyze > Measure and save the Results as CSV';

/** How a file starts, what that makes it, and how to get a text table from it. The first match counts. */
type Signature = readonly [start: RegExp, kind: string, remedy: string];

/* oxlint-disable no-control-regex -- file signatures hold control characters */
const BINARY: readonly Signature[] = [
  [/^PK\x03\x04.*(\[Content_Types\]|xl\/|_rels\/|docProps\/|opendocument)/s, 'a spreadsheet', SAVE_SHEET],
  [/^PK(\x03\x04|\x05\x06)/, 'a zip archive', 'unpack it, and give the files in it'],
  [/^\xd0\xcf\x11\xe0/, 'an old or locked Excel spreadsheet', SAVE_SHEET],
  [
    /^(\x1f\x8b|\xfd7zXZ|BZh\d1AY|7z\xbc\xaf|Rar!\x1a)/,
    'a compressed file',
    'unpack it, or pack it as a zip',
  ],
  [/^Iout\x00/, 'an ImageJ ROI', MEASURE],
  [
    /^(\x89PNG|\xff\xd8\xff|II[*+]\x00|MM\x00[*+]|GIF8[79]a)/,
    'an image',
    `find its points with detect, or ${EXPORT_TABLE}`,
  ],
  [/^%PDF-/, 'a PDF document', EXPORT_TABLE],
  [/^\x00\x00\x27\x0a/, 'a shapefile', EXPORT_LAYER],
  [/^SQLite format 3/, 'a GeoPackage or database', EXPORT_LAYER],
];
const CONTROL = /[\x00-\x08\x0e-\x19\x1c-\x1f]+/g;
/* oxlint-enable no-control-regex */

const MARKUP: readonly Signature[] = [
  [/^\s*<.*<CellCounter/s, 'Cell Counter XML', 'load it in Cell Counter, press Measure and save as CSV'],
  [/^\s*<(\?xml|!doctype|!--|[a-z][\w:-]*(\s[^<>]*)?>\s*<)/i, 'XML or HTML', EXPORT_TABLE],
  [/^\s*\{.*"(Feature|FeatureCollection|coordinates)"/s, 'GeoJSON', `${EXPORT_TABLE}, or an outline as WKT`],
  [/^\s*(\{\s*["}]|\[\s*[[{])/, 'JSON', EXPORT_TABLE],
  [/^\{\\rtf/, 'rich text (RTF)', 'save it as plain text'],
];

const HEAD_LENGTH = 2048;
const MAX_CONTROL_SHARE = 0.02;

export function rejectBinaryFormats(bytes: Uint8Array): void {
  rejectMatch(String.fromCharCode(...bytes.subarray(0, HEAD_LENGTH)), BINARY);
}

/** For what shows only once the bytes are decoded: markup, and binary data of no known kind. */
export function rejectOtherText(text: string): void {
  const head = text.slice(0, HEAD_LENGTH);
  rejectMatch(head, MARKUP);
  if ((head.match(CONTROL)?.length ?? 0) > MAX_CONTROL_SHARE * head.length) {
    throw new InputError(
      `this is binary data, not a text table; ${EXPORT_TABLE}, or if it is text, give its --encoding`,
    );
  }
}

function rejectMatch(head: string, signatures: readonly Signature[]): void {
  for (const [start, kind, remedy] of signatures) {
    if (start.test(head)) throw new InputError(`this is ${kind}, not a text table; ${remedy}`);
  }
}
