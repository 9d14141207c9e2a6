import * as Plot from '@observablehq/plot';
import type { TrackedFrame } from '../../analyses/index.ts';
import {
  AXES,
  colourAt,
  DASHES,
  INK,
  marginFor,
  OPACITIES,
  X_AXIS,
  Y_AXIS,
  type Figure,
  type LegendEntry,
} from '../figure.ts';
import { batches } from '../pattern.ts';
import { formatCount } from '../words.ts';

/** More steps than this are a smudge, so runs of frames are averaged. */
const MOST_STEPS = 125;
/** With so few, a line alone may be too short to see. */
const MOST_DOTS = 12;

interface Curve extends LegendEntry {
  readonly mark: 'line' | 'dashed';
  readonly values: readonly number[];
}

/** Quantities over time. */
class Series {
  readonly x: number[];
  /** For the end of a title. */
  readonly note: string;
  private readonly runs: TrackedFrame[][];

  constructor(private readonly frames: readonly TrackedFrame[]) {
    this.runs = batches(frames, MOST_STEPS);
    this.x = this.means(({ frame }) => frame);
    this.note = this.runs[0].length > 1 ? `, in means of ${formatCount(this.runs[0].length)} frames` : '';
  }

  /** NaN, where Plot breaks a line, if no frame of a run has a value. */
  means(read: (frame: TrackedFrame) => number | undefined): number[] {
    return this.runs.map((run) => {
      const values = run.flatMap((frame) => read(frame) ?? []);
      return values.reduce((total, value) => total + value, 0) / values.length;
    });
  }

  lines(curves: readonly Curve[]): Plot.Markish {
    const { x } = this;
    return curves.map(({ values: y, colour, mark }) => {
      const dotted = y.map((value, k) => {
        const isAlone = !Number.isFinite(y[k - 1]) && !Number.isFinite(y[k + 1]);
        return isAlone || x.length <= MOST_DOTS ? value : NaN;
      });
      return [
        Plot.line(x, { x, y, stroke: colour, strokeWidth: 1.6, strokeDasharray: DASHES[mark] }),
        Plot.dot(x, { x, y: dotted, fill: colour, r: 2.5 }),
      ];
    });
  }

  frame(shown: readonly number[], marks: Plot.Markish): Pick<Figure, 'aspect' | 'plot'> {
    const values = shown.filter(Number.isFinite);
    const [least, most] = [Math.min(...values), Math.max(0, ...values)];
    // From zero, a large population's changes and interval would be too thin to see.
    const bottom = least > 0.75 * most && least < most ? least : 0;
    const [first, last] = [this.frames[0].frame, this.frames[this.frames.length - 1].frame];
    const hasFractions =
      !Number.isInteger(first) || !Number.isInteger(last) || last - first < this.x.length - 1;
    // Frames may be timestamps, which differ only in their last digits.
    const label = (frame: number): string => (hasFractions || Number.isInteger(frame) ? String(frame) : '');
    const ticks = first === last ? [first] : label(last).length > 7 ? 2 : X_AXIS.ticks;
    const domain = first === last ? [first - 1, first + 1] : [first, last];
    return {
      aspect: 0.66,
      plot: {
        ...AXES,
        marginRight: Math.max(AXES.marginRight, marginFor([label(last)]) / 2),
        x: { ...X_AXIS, label: 'Frame', domain, ticks, tickFormat: label },
        y: { ...Y_AXIS, domain: [bottom, most || 1], nice: true },
        marks: [marks],
      },
    };
  }
}

/** The count over time, with a marker at any frame. */
export function countFigure(frames: readonly TrackedFrame[]): (marked?: number) => Figure {
  const [series, colour] = [new Series(frames), colourAt(0)];
  const { x } = series;
  const [y1, y2] = (['countLower', 'countUpper'] as const).map((end) => series.means((frame) => frame[end]));
  const truth = series.means((frame) => frame.truth?.x.length);
  const curves: Curve[] = [
    { label: 'Expected', colour, mark: 'line', values: series.means((frame) => frame.expectedCount) },
  ];
  if (truth.some(Number.isFinite)) curves.push({ label: 'True', colour: INK, mark: 'dashed', values: truth });
  const opacity = OPACITIES['wide-band'];
  const shown = [...y1, ...y2, ...curves.flatMap(({ values }) => values)];
  return (marked) => ({
    name: 'count',
    title: `Objects over time${series.note}`,
    legend: [curves[0], { label: '95 % interval', colour, mark: 'wide-band' }, ...curves.slice(1)],
    ...series.frame(shown, [
      x.length > 1
        ? Plot.areaY(x, { x, y1, y2, fill: colour, fillOpacity: opacity })
        : Plot.ruleX(x, { x, y1, y2, stroke: colour, strokeOpacity: opacity, strokeWidth: 24 }),
      series.lines(curves),
      marked === undefined ? null : Plot.ruleX([marked], { stroke: colourAt(1), strokeWidth: 1.5 }),
    ]),
  });
}

export function scoreFigures(frames: readonly TrackedFrame[]): Figure[] {
  const series = new Series(frames);
  return (['ospa', 'gospa'] as const).map((name) => {
    const [tracked, raw] = (['tracked', 'raw'] as const).map((kind) =>
      series.means(({ score }) => score?.[kind][name]),
    );
    const curves: Curve[] = [
      { label: 'Estimated positions', colour: colourAt(0), mark: 'line', values: tracked },
      { label: 'Raw detections', colour: colourAt(1), mark: 'dashed', values: raw },
    ];
    return {
      name,
      title: `${name.toUpperCase()} over time${series.note}`,
      legend: curves,
      ...series.frame([0, ...tracked, ...raw], series.lines(curves)),
    };
  });
}
