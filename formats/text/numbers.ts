export type DecimalMark = '.' | ',';

/** What nearly every cell looks like, and too short to overflow. */
const SHORT = /^-?\d{1,30}(\.\d+)?$/;
const SHORT_WITH_COMMA = /^-?\d{1,30},\d+$/;
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}([, '])\d{3}(\1\d{3})*(\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. '])\d{3}(\1\d{3})*(,\d+)?$/,
};
/** Any number of decimals but three: a short cut for the commonest cells. */
const POINT_DECIMAL = /^-?\d+\.(\d\d?|\d{4,})$/;
const SURE_COMMA_DECIMAL = /^-?\d+,(\d\d?|\d{4,})$/;
const COMMA_DECIMAL = /^[+-]?(\d*,)?\d+(e[+-]?\d+)?$/i;
/** How R, ImageJ, pandas, databases and spreadsheets spell a missing value. */
const MISSING = /^(|n\/?a|#n\/a|<na>|nan|null|none|[-\u2013\u2014])$/i;
const FULL_WIDTH_OFFSET = 0xfee0;

/** The value of a cell if `mark` is its decimal mark, or NaN. Thousands must come in threes. */
export function readNumber(cell: string, mark: DecimalMark): number {
  if (mark === '.' && SHORT.test(cell)) return Number(cell);
  if (mark === ',' && SHORT_WITH_COMMA.test(cell)) return Number(cell.replace(',', '.'));
  const text = /[^ -~]/.test(cell) ? toAscii(cell) : cell;
  let value = NaN;
  if (mark === '.' && PLAIN.test(text)) value = Number(text);
  else if (mark === ',' && COMMA_DECIMAL.test(text)) value = Number(text.replace(',', '.'));
  else if (GROUPED[mark].test(text)) {
    value = Number(text.replace(mark === '.' ? /[, ']/g : /[. ']/g, '').replace(',', '.'));
  }
  return Number.isFinite(value) ? value : NaN;
}

export function isNumeric(cell: string | undefined): boolean {
  if (cell === undefined) return false;
  if (SHORT.test(cell) || SHORT_WITH_COMMA.test(cell)) return true;
  return !(Number.isNaN(readNumber(cell, '.')) && Number.isNaN(readNumber(cell, ',')));
}

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

/** What a cell says of the decimal mark: `1.5` and `1,234.5` show it, `1.234` may be either, `12` has none. */
export function markShownBy(cell: string): DecimalMark | 'either' | 'none' {
  if (POINT_DECIMAL.test(cell)) return '.';
  if (SURE_COMMA_DECIMAL.test(cell)) return ',';
  const [withPoint, withComma] = [readNumber(cell, '.'), readNumber(cell, ',')];
  if (Number.isNaN(withPoint)) return Number.isNaN(withComma) ? 'none' : ',';
  if (Number.isNaN(withComma)) return '.';
  return withPoint === withComma ? 'none' : 'either';
}

/** Narrower than NFKC, which would turn 10² into 102. */
function toAscii(cell: string): string {
  return cell
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET))
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/[\u00a0\u2007\u2009\u202f]/g, ' ')
    .replaceAll('\u2019', "'");
}
