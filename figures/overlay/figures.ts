import * as Plot from '@observablehq/plot';
import { CURVE_TITLES, CurvePlot } from '../curves.ts';
import { densityMarks, densityPlot } from '../densities.ts';
import { DASHES, INK, MUTED, type Figure, type LegendEntry } from '../figure.ts';
import { forestPlot } from '../forest.ts';
import { tracePlot } from '../traces.ts';
import { formatPercent, shortened, type Interval } from '../words.ts';
import type { OverlaidCurve, OverlaidEstimate, OverlaidRun } from './run.ts';

/** Something of one run. A figure is of several. */
export type Of<Item> = Item & { readonly run: OverlaidRun };
type Drawn = Omit<Figure, 'name'>;

function legendOf(members: readonly Of<unknown>[]): LegendEntry[] {
  return members.map(({ run }) => ({
    label: `${run.key}: ${shortened(run.name, 40)}`,
    colour: run.colour,
    mark: 'line',
  }));
}

/** Densities, with a dashed line for a constant; or intervals, if some run has no density to give. */
export function posteriorFigure(members: readonly Of<OverlaidEstimate>[]): Drawn {
  const [{ title, parameter }] = members;
  const held = members.filter(({ q025, q975, density }) => !density && q025 === q975);
  const spread = members.flatMap(({ density, run }) => (density ? [densityMarks(density, run.colour)] : []));
  if (spread.length === 0 || spread.length + held.length < members.length) return intervalFigure(members);
  const rules = held.map(({ mean, run }) =>
    Plot.ruleX([mean], { stroke: run.colour, strokeWidth: 1.75, strokeDasharray: DASHES.dashed }),
  );
  const legend = [
    ...legendOf(members),
    ...(held.length > 0 ? [{ label: 'Held fixed', colour: MUTED, mark: 'dashed' } as const] : []),
  ];
  return { title, legend, ...densityPlot(parameter, [spread, rules]) };
}

export function intervalFigure(
  members: readonly Of<Interval & Record<'title' | 'parameter', string>>[],
): Drawn {
  const [{ title, parameter }] = members;
  const rows = members.map(({ mean, q025, q975, run }) => ({
    mean,
    q025,
    q975,
    label: run.key,
    colour: run.colour,
  }));
  return { title, legend: legendOf(members), ...forestPlot(rows, parameter) };
}

export function contrastFigure(members: Parameters<typeof intervalFigure>[0]): Drawn {
  const { plot, ...figure } = intervalFigure(members);
  const zero = Plot.ruleX([0], { stroke: MUTED, strokeDasharray: DASHES.dashed });
  const x = { ...plot.x, ticks: 4, label: `Difference in ${String(plot.x?.label)}` };
  return { ...figure, plot: { ...plot, x, marks: [zero, plot.marks] } };
}

export function curveFigure(members: readonly Of<OverlaidCurve>[]): Drawn {
  const name = members[0].function;
  const drawn = members.map((member) => ({ ...member, plot: new CurvePlot(name, member.r) }));
  const level = members.find(({ pointwise }) => pointwise)?.level;
  // Runs of one dataset have one observed curve, which would take the colour of the last.
  const isShared =
    level !== undefined && members.every(({ observed }) => observed.join() === members[0].observed.join());
  const styles: LegendEntry[] = [
    { label: 'Observed', colour: isShared ? INK : MUTED, mark: 'line' },
    { label: 'Median', colour: MUTED, mark: 'dashed' },
    { label: `Pointwise ${formatPercent(level ?? 0)}`, colour: MUTED, mark: 'band' },
  ];
  return {
    title: CURVE_TITLES[name],
    legend: [...legendOf(members), ...(level === undefined ? [] : styles)],
    ...drawn[0].plot.frame([
      drawn.map(({ plot, pointwise, run }) => pointwise && plot.area(pointwise, run.colour, 0.18)),
      drawn.map(
        ({ plot, median, run }) =>
          median && plot.line(median, { stroke: run.colour, strokeDasharray: DASHES.dashed }),
      ),
      isShared
        ? drawn[0].plot.line(drawn[0].observed, { stroke: INK })
        : drawn.map(({ plot, observed, run }) => plot.line(observed, { stroke: run.colour })),
    ]),
  };
}

/** Every chain of a run has the run's colour. */
export function traceFigure(members: readonly Of<NonNullable<OverlaidRun['traces']>[number]>[]): Drawn {
  const [{ title, parameter }] = members;
  const lines = members.flatMap(({ draws, chains, run }) =>
    chains.map((values) => ({ draws, values, colour: run.colour })),
  );
  return { title, legend: legendOf(members), ...tracePlot(parameter, lines) };
}
