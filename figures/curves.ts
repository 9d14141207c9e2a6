import * as Plot from '@observablehq/plot';
import type { Band, DifferenceBand } from '../analyses/index.ts';
import { AXES, colourAt, MUTED, withGaps, X_AXIS, Y_AXIS, type Figure } from './figure.ts';

export type CurveName = DifferenceBand['function'];
export type Curve = readonly (number | null)[];

export const CURVE_TITLES: Record<CurveName, string> = {
  K: "Ripley's K(r)",
  L: 'L(r) − r',
  G: 'Nearest neighbour G(r)',
  F: 'Empty space F(r)',
  J: 'J(r)',
  pcf: 'Pair correlation g(r)',
  radial: 'Radial intensity',
};
/** Where a function is flat for a Poisson process. */
const POISSON_LEVELS: Partial<Record<CurveName | 'areas', number>> = { L: 0, J: 1, pcf: 1 };

/** Draws curves of one function over the distances `r`, or for `areas` over those. */
export class CurvePlot {
  constructor(
    private readonly name: CurveName | 'areas',
    private readonly r: readonly number[],
    private readonly kind: 'plain' | 'difference' | 'scaled' = 'plain',
  ) {}

  /** L is drawn less r, or its departures from the diagonal would be too small to see. In a difference, r cancels. */
  shown(values: Curve): number[] {
    const lessR = this.name === 'L' && this.kind !== 'difference';
    return withGaps(values).map((value, i) => (lessR ? value - this.r[i] : value));
  }

  area({ lower, upper }: Band['pointwise'], fill: string, fillOpacity: number): Plot.Markish {
    return Plot.areaY(this.r, { x: this.r, y1: this.shown(lower), y2: this.shown(upper), fill, fillOpacity });
  }

  line(values: Curve, options: Plot.LineOptions): Plot.Markish {
    return Plot.line(this.r, { x: this.r, y: this.shown(values), strokeWidth: 1.5, ...options });
  }

  dots(values: Curve, fill: string): Plot.Markish {
    return Plot.dot(this.r, { x: this.r, y: this.shown(values), fill, r: 2.5 });
  }

  frame(marks: Plot.Markish, domain?: [number, number]): Pick<Figure, 'aspect' | 'plot'> {
    const level = this.kind === 'difference' ? 0 : POISSON_LEVELS[this.name];
    const distance = this.kind === 'scaled' ? 'Locally scaled distance r' : 'Distance r';
    return {
      aspect: 0.66,
      plot: {
        ...AXES,
        x:
          this.name === 'radial'
            ? { label: 'From centre (0) to outline (1)', domain: [0, 1], ...X_AXIS }
            : { label: this.name === 'areas' ? 'Area of a cell' : distance, ...X_AXIS },
        y: { ...Y_AXIS, nice: true, domain },
        marks: [level === undefined ? null : Plot.ruleY([level], { stroke: MUTED }), marks],
      },
    };
  }
}

export function summaryFigures(
  result: { r: readonly number[] } & Partial<Record<CurveName, Curve | null>>,
): Figure[] {
  return (Object.keys(CURVE_TITLES) as CurveName[]).flatMap((name) => {
    const values = result[name];
    if (!values) return [];
    const plot = new CurvePlot(name, result.r);
    return {
      name,
      title: CURVE_TITLES[name],
      legend: [],
      ...plot.frame(plot.line(values, { stroke: colourAt(0) })),
    };
  });
}
