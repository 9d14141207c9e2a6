import { wholeNumber } from './flags.ts';

/** The resolution of figures' PNGs. 0 leaves them out. */
export function pngDpi(): number {
  return wholeNumber('STIPPLE_PNG_DPI', 0, 1200)(process.env.STIPPLE_PNG_DPI || '300');
}
