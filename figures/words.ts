import type { Contrast } from '../analyses/index.ts';

const SYMBOLS: Record<string, string> = {
  beta: 'β',
  gamma: 'γ',
  radius: 'R',
  eta1: 'η₁',
  eta2: 'η₂',
  lambda: 'λ',
  mu1: 'μ₁',
  mu2: 'μ₂',
  sigma1: 'σ₁',
  sigma2: 'σ₂',
  rho: 'ρ',
  nu: 'ν',
  tau: 'τ',
};
const MEANINGS: Record<string, string> = {
  beta: 'Activity',
  gamma: 'Close-pair weight',
  radius: 'Interaction range',
  p: 'Detection probability',
  lambda: 'Ghosts per unit area',
  mu1: 'Bias in x',
  mu2: 'Bias in y',
  sigma1: 'Displacement SD in x',
  sigma2: 'Displacement SD in y',
  rho: 'Displacement correlation',
  nu: 'Ghosts per true point',
  tau: 'SD of their scatter',
};
const SCALING_MEANINGS: Record<string, Record<string, string>> = {
  exponential: { eta1: 'Spacing gradient in x', eta2: 'Spacing gradient in y' },
  step: { eta1: 'Inner radius', eta2: 'Rim density ratio' },
  perspective: { eta1: 'Slant', eta2: 'Tilt' },
};

/** Quantities that have no symbol. */
const TITLES: Record<string, string> = { count: 'True points', matched: 'Observed points that are real' };

const SD_PREFIX = 'sd_';

/** As the draws name it: `eta1`, or `eta1.2` for the second ring. */
export function nameOf({ parameter, ring = 1 }: { parameter: string; ring?: number }): string {
  return ring === 1 ? parameter : `${parameter}.${ring}`;
}

export function symbolOf(name: string): string {
  const [parameter, ring] = name.split('.');
  return `${SYMBOLS[parameter] ?? parameter}${ring ? ` of ring ${ring}` : ''}`;
}

/** Such as "Inner radius η₁". */
export function parameterTitle(name: string, scaling = 'none'): string {
  if (name in TITLES) return TITLES[name];
  if (/^trend\d+$/.test(name)) return name.replace('trend', 'Trend ');
  if (name.startsWith(SD_PREFIX))
    return `SD between individuals in ${symbolOf(name.slice(SD_PREFIX.length))}`;
  return [{ ...MEANINGS, ...SCALING_MEANINGS[scaling] }[name.split('.')[0]], symbolOf(name)].join(' ').trim();
}

/** For the middle of a sentence. */
export function lowerFirst(text: string): string {
  return text.replace(/^[A-Z]/, (letter) => letter.toLowerCase());
}

export interface Interval {
  readonly mean: number;
  readonly q025: number;
  readonly q975: number;
}

/** Rounds to the second digit of `uncertainty`, so a narrow posterior keeps the digits that it has earned. */
export function formatNumber(value: number, uncertainty = 0): string {
  const decimals = 1 - Math.floor(Math.log10(uncertainty));
  const plain = decimals <= 8 ? value.toFixed(Math.max(0, decimals)) : String(Number(value.toPrecision(4)));
  return Number(plain) === 0 ? plain.replace('-', '') : plain;
}

export function formatInterval({ q025, q975 }: { q025: number; q975: number }): string {
  const ends = [q025, q975].map((end) => {
    const text = formatNumber(end, (q975 - q025) / 4);
    // Rounding must not hide which side of zero an end is on.
    return Number(text) === 0 && end !== 0 ? String(Number(end.toPrecision(1))) : text;
  });
  return ends.join(' to ');
}

export function formatMean({ mean, q025, q975 }: Interval): string {
  return formatNumber(mean, (q975 - q025) / 4);
}

/** For a table's cell, on two lines. */
export function formatEstimate(estimate: Interval): string {
  return `${formatMean(estimate)}\n${estimate.q025 === estimate.q975 ? 'constant' : formatInterval(estimate)}`;
}

export function formatPercent(share: number): string {
  return `${Math.round(100 * share)} %`;
}

export function formatPValue(p: number): string {
  return p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(3)}`;
}

/** A finite sample never shows certainty. */
export function formatProbability(probability: number): string {
  return probability > 0.999 ? '>0.999' : probability < 0.001 ? '<0.001' : probability.toFixed(3);
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? `${(seconds / 3600).toFixed(1)} h` : `${(seconds / 86_400).toFixed(1)} days`;
}

export function excludesZero({ q025, q975 }: Contrast): boolean {
  return q025 > 0 || q975 < 0;
}

/** To the nearest whole number, such as "1,432". */
export function formatCount(count: number): string {
  return Math.max(0, Math.round(count)).toLocaleString('en');
}

/** To `digits` significant digits, with no trailing zeros. */
export function formatRoughly(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** Such as "1 point" and "1,432 points". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

/** What a dataset holds, such as "3 images" or "2 patterns, 371 points". */
export function contentsOf(dataset: Record<'imageCount' | 'patternCount' | 'pointCount', number>): string {
  const { imageCount, patternCount, pointCount } = dataset;
  return imageCount > 0
    ? counted(imageCount, 'image')
    : `${counted(patternCount, 'pattern')}, ${counted(pointCount, 'point')}`;
}

/** Such as "a, b and c", or "a, b and 7 more" beyond `limit`. */
export function listed(items: readonly string[], limit = Infinity): string {
  const shown = items.length > limit ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** Keeps both ends, since the names of a study's files often differ only in one. */
export function shortened(name: string, limit = 20): string {
  const letters = [...name];
  return letters.length <= limit
    ? name
    : [...letters.slice(0, limit / 2 - 1), '…', ...letters.slice(-limit / 2)].join('');
}

export function distinct<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}

/** Safe in an address and as a file's name. */
export function slugOf(text: string): string {
  return (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-');
}

/** What a run may be waiting for. */
export const AWAITED = { GPU: 'a GPU worker', HARDWARE_GPU: 'a hardware GPU' };
