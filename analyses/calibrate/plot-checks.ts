import { barePartOf } from '../../core/noise/bare-part.ts';
import { isGrid } from '../../core/noise/calibration/frames.ts';
import { dot, sum } from '../../core/numeric/arrays.ts';
import { rounded } from '../../core/numeric/special.ts';
import { isNamedTrue, type NamedPlot } from './plots.ts';
import type { MatchedPair } from './results.ts';

/** A stretch or turn is told if it has this chi-squared, on two degrees of freedom, and explains this share of the error. */
const [TELLING_STATISTIC, TELLING_SHARE] = [25, 0.2];

/** Slips in preparing a plot that a fit would absorb without complaint. `pairs` are the plot's own. */
export function plotWarnings(plot: NamedPlot, pairs: readonly MatchedPair[]): string[] {
  const { truth, observed } = plot;
  const isSame = (['x', 'y'] as const).every(
    (axis) => truth[axis].toSorted().join() === observed[axis].toSorted().join(),
  );
  return [
    isSame && 'The true and observed points are the same, so there are no errors to estimate.',
    isNamedTrue(observed) &&
      !isNamedTrue(truth) &&
      `${truth.name} was taken as the truth, and ${observed.name} as observed. The true pattern goes first.`,
    coverageWarning(plot),
    distortionWarning(plot, pairs),
    isGrid(truth) &&
      "The true points lie on a grid, so they would also pair with their neighbours' detections, or with another plot's. " +
        'Check the bias, and that both patterns are of one plot.',
  ].filter((warning) => warning !== false);
}

export function coverageWarning({ truth: { x, y }, observed, window }: NamedPlot): string | false {
  const bare = barePartOf({ x, y, window });
  if (!bare) return false;
  const strays = observed.x.filter((value, j) => bare.holds(value, observed.y[j])).length;
  return (
    `The true points leave ${Math.round(100 * bare.share)} % of the window bare` +
    (strays > 0 ? `, and the ${strays} observed points there count as ghosts. ` : '. ') +
    'If that part was not surveyed, the ghost rate is wrong: give the surveyed outline as the window, and only the points in it.'
  );
}

/** Regresses the displacements on the positions, as complex numbers. */
function distortionWarning({ truth }: NamedPlot, pairs: readonly MatchedPair[]): string | false {
  const centred = (of: (pair: MatchedPair) => number): number[] => {
    const mean = sum(pairs.map(of)) / pairs.length;
    return pairs.map((pair) => of(pair) - mean);
  };
  const [x, y] = (['x', 'y'] as const).map((axis) => centred((pair) => truth[axis][pair.truth]));
  const [dx, dy] = (['dx', 'dy'] as const).map((axis) => centred((pair) => pair[axis]));
  const spread = dot(x, x) + dot(y, y);
  const [stretch, turn] = [(dot(x, dx) + dot(y, dy)) / spread, (dot(x, dy) - dot(y, dx)) / spread];
  const share = ((stretch ** 2 + turn ** 2) * spread) / (dot(dx, dx) + dot(dy, dy));
  return (
    share > TELLING_SHARE &&
    -(2 * pairs.length - 4) * Math.log1p(-Math.min(share, 1)) > TELLING_STATISTIC &&
    `The observed points are scaled by ${rounded(1 + stretch, 4)} and turned by ${((turn * 180) / Math.PI).toFixed(2)} degrees ` +
      `against the true ones, which makes up ${Math.round(100 * share)} % of the displacement's variance. Check their units and frames.`
  );
}
