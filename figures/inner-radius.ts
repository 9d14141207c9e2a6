import * as Plot from '@observablehq/plot';
import type { GroupInnerRadius } from '../analyses/index.ts';
import { AXES, colourAt, INK, withGaps, X_AXIS, Y_AXIS, type Figure, type LegendEntry } from './figure.ts';
import { patternFigure } from './pattern.ts';
import { circleOf } from './stems.ts';

const CHOICE = { stroke: INK, strokeWidth: 1.25, strokeDasharray: '4 3' } as const;

/** The profiles of the group at `index`, with the choice marked. */
export function innerRadiusFigures(group: GroupInnerRadius, index: number): Figure[] {
  const { name, share, profile, candidates } = group;
  const colour = colourAt(index);
  const legend: LegendEntry[] = [{ label: `Chosen: ${share} of the radius`, colour: INK, mark: 'dashed' }];
  const profileFigure = (file: string, title: string, y: number[], extra?: Plot.Markish): Figure => ({
    name: `${file}-group-${index + 1}`,
    title: name === null ? title : `${title}, ${name}`,
    legend,
    aspect: 0.75,
    plot: {
      ...AXES,
      x: { label: 'Share of the radius', ...X_AXIS },
      y: { ...Y_AXIS, nice: true, zero: true },
      marks: [
        Plot.line(y, { x: profile.share, y, stroke: colour, strokeWidth: 1.5 }),
        Plot.ruleX([share], CHOICE),
        extra,
      ],
    },
  });
  const jumps = Plot.dot(candidates, { x: 'share', y: 'minimumDistance', fill: colour, r: 3.5 });
  const percent = withGaps(profile.shareOfDistancesBelow).map((value) => 100 * value);
  return [
    profileFigure('evidence', 'Evidence of a denser rim', profile.evidence),
    profileFigure(
      'minimum-distance',
      'Smallest distance and its jumps',
      withGaps(profile.minimumDistance),
      jumps,
    ),
    profileFigure('distances-below', '% of distances below the smallest', percent),
  ];
}

/** A stem of the group at `index`, with the chosen circle drawn. */
export function innerCircleFigure({ stem, eta1 }: GroupInnerRadius, index: number, yDown?: boolean): Figure {
  const pattern = patternFigure(stem.name, stem.points, stem.outline, colourAt(index), yDown);
  const circle = circleOf(stem.centreX, stem.centreY, eta1);
  return {
    ...pattern,
    name: `stem-group-${index + 1}`,
    legend: [{ label: 'Chosen inner radius', colour: INK, mark: 'dashed' }],
    plot: { ...pattern.plot, marks: [pattern.plot.marks, Plot.line(circle.x, { ...circle, ...CHOICE })] },
  };
}
