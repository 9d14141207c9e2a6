import type { PlotOptions } from '@observablehq/plot';

/** A plot's definition. The dashboard renders it in the page, and the command line as an SVG file. */
export interface Figure {
  /** A file name, without its extension. */
  readonly name: string;
  readonly title: string;
  readonly legend: readonly LegendEntry[];
  /** Height over width. */
  readonly aspect: number;
  /** In pixels, for a figure of rows, whose height does not follow its width. */
  readonly height?: number;
  readonly plot: PlotOptions;
}

export interface LegendEntry {
  readonly label: string;
  readonly colour: string;
  readonly mark: keyof typeof DASHES | keyof typeof OPACITIES | PointShape;
}

export type PointShape = 'dot' | 'ring' | 'triangle' | 'cross' | 'square';

export const INK = '#1f2933';
export const MUTED = '#6b7785';
export const ALERT = '#c0271a';
export const DASHES = { line: undefined, dashed: '4 3', dotted: '1.5 2.5' } as const;
export const OPACITIES = { solid: 1, band: 0.34, 'wide-band': 0.15 } as const;

/** Okabe and Ito's colours, which stay distinct with colour blindness, less the yellow. */
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#4d4d4d'];

/** More groups than this cannot be told apart by colour, so figures label them instead. */
export const MAX_OVERLAID = PALETTE.length;

const GOLDEN_ANGLE = 137.508;

/** Beyond the palette, hues turn by the golden angle, so that none comes twice. */
export function colourAt(index: number): string {
  if (index < PALETTE.length) return PALETTE[Math.max(0, index)];
  return `hsl(${((index * GOLDEN_ANGLE) % 360).toFixed(1)}, 58%, ${32 + 11 * (index % 3)}%)`;
}

export function heightAt({ height, aspect }: Figure, width: number): number {
  return height ?? Math.round(width * aspect);
}

/** Room for labels. An estimate, as there may be no fonts to measure with. */
export function marginFor(labels: readonly string[]): number {
  return 12 + Math.ceil(6.2 * Math.max(0, ...labels.map(({ length }) => length)));
}

/** How a figure shows whose it is. The one group of a fit has no name, and adds nothing. */
export interface Owner {
  readonly colour: string;
  readonly fileSuffix: string;
  readonly titleSuffix: string;
}

export function ownerOf(group: string | null, groups: readonly (string | null)[]): Owner {
  const index = groups.indexOf(group);
  return {
    colour: colourAt(index),
    fileSuffix: group === null ? '' : `-group-${index + 1}`,
    titleSuffix: group === null ? '' : `, ${group}`,
  };
}

export const AXES = {
  marginLeft: 54,
  marginRight: 14,
  marginTop: 14,
  marginBottom: 38,
  style: { fontSize: '11px', color: MUTED },
} as const satisfies PlotOptions;

/** Data come in any unit, and plain decimals of very small or large numbers overlap or are cut off. */
function tickFormat(value: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(8));
  return (
    size > 0 && (size < 1e-3 || size >= 1e5) ? rounded.toExponential().replace('+', '') : String(rounded)
  ).replaceAll('-', '−');
}

export const X_AXIS = { ticks: 4, tickFormat, labelAnchor: 'center', labelArrow: 'none' } as const;
export const Y_AXIS = { ticks: 5, tickFormat, label: null, grid: true } as const;

/** An x axis of counts that differ by up to `span`, with no ticks between whole numbers. */
export function wholeAxis(span: number): PlotOptions['x'] {
  return {
    ...X_AXIS,
    ticks: Math.max(1, Math.min(5, span)),
    tickFormat: (count: number) => (Number.isInteger(count) ? count.toLocaleString('en') : ''),
  };
}

/** Plot breaks a line at NaN. */
export function withGaps(values: readonly (number | null)[]): number[] {
  return values.map((value) => value ?? NaN);
}
