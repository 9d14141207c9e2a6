import { z } from 'zod';
import { pairsOf } from '../../core/numeric/arrays.ts';
import { curveBands } from '../../core/summaries/bands.ts';
import { expectedCurves } from '../../core/summaries/expected-curves.ts';
import { SUMMARY_FUNCTIONS } from '../../core/summaries/summary-functions.ts';
import { band, curve, toCurve, type Band } from '../results.ts';
import { named } from '../shape.ts';
import { gridOf, RADIAL_BINS, type Measurements, type Replicates } from './replicates.ts';

const LEVEL = 0.95;
const RELATIVE_RADII = Array.from({ length: RADIAL_BINS }, (_, bin) => (bin + 0.5) / RADIAL_BINS);

export const radialBand = named(
  'RadialBand',
  'Points per unit area from the centroid to the outline, for new data from the fitted model, beside the observed.',
  band.omit({ function: true }).extend({
    r: z.array(z.number()).describe('The middle of each annulus, as a share of the way to the outline.'),
  }),
);
export type RadialBand = z.infer<typeof radialBand>;

export const differenceBand = named(
  'DifferenceBand',
  "The posterior of the difference between two groups' expected curves, a minus b.",
  z.object({
    a: z.string().describe('The first group.'),
    b: z.string().describe('The second group.'),
    function: named(
      'ComparedCurve',
      'A summary function, or the radial intensity profile.',
      z.enum([...SUMMARY_FUNCTIONS, 'radial']),
    ),
    ...band.pick({ level: true, pointwise: true, simultaneous: true, exact: true }).shape,
    r: z.array(z.number()).describe('Distances; for the radial profile, shares of the way to the outline.'),
    median: curve.describe('The posterior median.'),
    observed: curve.describe("The difference between the data's curves, whose noise the band need not hold."),
    excludesZero: z.boolean().describe('Whether the simultaneous band leaves out zero somewhere.'),
  }),
);
export type DifferenceBand = z.infer<typeof differenceBand>;

type Limits = Pick<Band, 'level' | 'observed' | 'median' | 'pointwise' | 'simultaneous'>;

export function bandsOf(replicates: Replicates): Band[] {
  return replicates.survey.functions.map((name, i) => ({
    function: name,
    r: Array.from(gridOf(replicates.survey, name)),
    ...groupBand(replicates, ({ curves }) => curves[i], name === 'G' || name === 'F' ? 1 : Infinity),
  }));
}

export function radialBandOf(replicates: Replicates): RadialBand {
  return { r: RELATIVE_RADII, ...groupBand(replicates, ({ radial }) => radial, Infinity) };
}

/** For each pair of groups in turn. All must come from the same draws of the posterior, in the same order. */
export function differenceBandsOf(groups: readonly Replicates[]): DifferenceBand[] {
  const { survey } = groups[0];
  const compared = [
    ...survey.functions.map((name, i) => ({
      name,
      r: Array.from(gridOf(survey, name)),
      of: ({ curves }: Measurements) => curves[i],
    })),
    { name: 'radial' as const, r: RELATIVE_RADII, of: ({ radial }: Measurements) => radial },
  ];
  const expectations = groups.map((group) => ({
    ...group,
    expected: compared.map(({ of }) => expectedCurves(group.simulated.map(of), group.parameters)),
  }));
  return pairsOf(expectations).flatMap(([a, b]) =>
    compared.map(({ name, r, of }, c) => {
      const gaps = a.expected[c].map((first, i) => difference(first, b.expected[c][i]));
      const limits = limitsOf(difference(of(a.observed), of(b.observed)), gaps);
      const excludesZero = !holds(
        limits,
        r.map(() => 0),
      );
      return {
        a: a.group ?? '',
        b: b.group ?? '',
        function: name,
        r,
        ...limits,
        exact: a.exact && b.exact,
        excludesZero,
      };
    }),
  );
}

function difference(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, k) => value - b[k]);
}

function groupBand(
  { group, observed, simulated, exact }: Replicates,
  of: (measurements: Measurements) => Float64Array,
  greatest: number,
): Omit<Band, 'function' | 'r'> {
  const limits = limitsOf(of(observed), simulated.map(of), [0, greatest]);
  return { group, ...limits, holdsObserved: holds(limits, limits.observed), exact };
}

export function limitsOf(
  observed: Float64Array,
  simulated: readonly Float64Array[],
  range?: [number, number],
): Limits {
  const { median, pointwise, simultaneous } = curveBands(simulated, LEVEL, range);
  return {
    level: LEVEL,
    observed: toCurve(observed),
    median: toCurve(median),
    pointwise: { lower: toCurve(pointwise.lower), upper: toCurve(pointwise.upper) },
    simultaneous: { lower: toCurve(simultaneous.lower), upper: toCurve(simultaneous.upper) },
  };
}

export function holds(
  { simultaneous: { lower, upper } }: Limits,
  values: readonly (number | null)[],
): boolean {
  return values.every(
    (value, k) => value === null || (value >= (lower[k] ?? value) && value <= (upper[k] ?? value)),
  );
}
