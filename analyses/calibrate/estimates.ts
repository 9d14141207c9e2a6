import { meanOf } from '../../core/diagnostics/moments.ts';
import type { Fit } from '../../core/noise/calibration/fit.ts';
import { profileLimit, uncertaintyOf, Z_95 } from '../../core/noise/calibration/uncertainty.ts';
import { FIRST_TREND, NOISE_PARAMETERS, NU, RHO, SIGMA1, SIGMA2, toVector } from '../../core/noise/model.ts';
import { concatenate, dot } from '../../core/numeric/arrays.ts';
import { submatrix, type Matrix } from '../../core/numeric/cholesky.ts';
import type { Limits } from '../../core/numeric/quasi-newton.ts';
import { clamp } from '../../core/numeric/special.ts';
import type { Draws } from '../analysis.ts';
import { placeNames } from '../noise/model.ts';
import { orNull, toPosterior } from '../results.ts';
import type { CalibrateResult, Estimate } from './results.ts';

export type Estimates = Pick<CalibrateResult, 'parameters' | 'moments' | 'trends' | 'parameterCovariance'>;

type Vector = readonly number[];
/** A function of the parameters at some places. */
type Derived = readonly [places: Vector, of: (vector: Vector) => number];

const MOMENTS: Record<keyof Estimates['moments'], Derived> = {
  variance1: [[SIGMA1], (v) => v[SIGMA1] ** 2],
  variance2: [[SIGMA2], (v) => v[SIGMA2] ** 2],
  covariance: [[RHO, SIGMA1, SIGMA2], (v) => v[RHO] * v[SIGMA1] * v[SIGMA2]],
};
const NO_INTERVAL = { se: null, lower: null, upper: null, onBoundary: false };

/** By maximum likelihood, with standard errors from the observed information and the delta method. */
export function estimatesAt(fit: Fit): Estimates {
  const vector = toVector(fit.noise);
  const { covariance, onLimit } = uncertaintyOf(fit);
  const profileEnds = new Map(onLimit.map((place) => [place, profileLimit(fit, place)]));

  const estimateOf = ([places, of]: Derived, { lower, upper }: Limits): Estimate => {
    const estimate = of(vector);
    const bare = { estimate, ...NO_INTERVAL, fixed: isFixed(fit, places) };
    const end = profileEnds.get(places[0]);
    if (end !== undefined)
      return {
        ...bare,
        onBoundary: true,
        lower: orNull(Math.min(estimate, end)),
        upper: orNull(Math.max(estimate, end)),
      };
    // Each function is at most quadratic in each parameter, so this difference is its exact slope.
    const slopes = vector.map((value, place) => {
      const step = Math.sqrt(covariance[place][place]);
      return (
        step && (of(vector.with(place, value + step)) - of(vector.with(place, value - step))) / (2 * step)
      );
    });
    const se = Math.sqrt(
      dot(
        slopes,
        covariance.map((row) => dot(row, slopes)),
      ),
    );
    if (!(se > 0)) return bare;
    const [below, above] = [-Z_95, Z_95].map((z) => clamp(estimate + z * se, lower, upper));
    return { ...bare, se, lower: below, upper: above };
  };

  const implied = covariance.map((row, place) =>
    row.with(place, (((profileEnds.get(place) ?? NaN) - vector[place]) / Z_95) ** 2 || row[place]),
  );
  return assembled(fit, estimateOf, implied);
}

/** From a chain whose first columns are the fit's axes. */
export function estimatesFrom(fit: Fit, draws: Draws): Estimates {
  const base = toVector(fit.noise);
  const columnOf = base.map((_, place) => fit.axes.findIndex(({ places }) => places[0] === place));
  const chainsOf = (of: Derived[1]): Float64Array[] =>
    draws.map((chain) =>
      chain[0].map((_, draw) => of(base.map((value, place) => chain[columnOf[place]]?.[draw] ?? value))),
    );
  const { onLimit } = uncertaintyOf(fit);

  const estimateOf = ([places, of]: Derived): Estimate => {
    if (isFixed(fit, places)) return { estimate: of(base), ...NO_INTERVAL, fixed: true };
    const posterior = toPosterior(chainsOf(of));
    const { mean: estimate, sd: se, q025: lower, q975: upper } = posterior;
    return { estimate, se, lower, upper, onBoundary: onLimit.includes(places[0]), fixed: false, posterior };
  };

  const centred = base.map((_, place) => {
    const values = concatenate(chainsOf((vector) => vector[place]));
    const mean = meanOf(values);
    return values.map((value) => (columnOf[place] < 0 ? 0 : value - mean));
  });
  const covariance = centred.map((a) => centred.map((b) => meanOf(a.map((value, draw) => value * b[draw]))));
  return assembled(fit, estimateOf, covariance);
}

function assembled(
  fit: Fit,
  estimateOf: (derived: Derived, limits: Limits) => Estimate,
  covariance: Matrix,
): Estimates {
  const at = (place: number): Estimate =>
    estimateOf(
      [[place], (vector) => vector[place]],
      axisAt(fit, place) ?? { lower: -Infinity, upper: Infinity },
    );
  const scatters = fit.noise.nu > 0 || axisAt(fit, NU) !== undefined;
  const shown = NOISE_PARAMETERS.slice(0, scatters ? FIRST_TREND : NU);
  const uncertain = [...covariance.keys()].filter((place) => covariance[place][place] > 0);
  return {
    parameters: Object.fromEntries(shown.map((name, place) => [name, at(place)])) as Estimates['parameters'],
    moments: {
      variance1: estimateOf(MOMENTS.variance1, { lower: 0, upper: Infinity }),
      variance2: estimateOf(MOMENTS.variance2, { lower: 0, upper: Infinity }),
      covariance: estimateOf(MOMENTS.covariance, { lower: -Infinity, upper: Infinity }),
    },
    trends: fit.noise.trends.map((trend, t) => ({ ...trend, coefficient: at(FIRST_TREND + t) })),
    parameterCovariance: {
      names: uncertain.map((place) => placeNames(fit.noise)[place]),
      values: submatrix(covariance, uncertain).flat(),
    },
  };
}

/** Of a product of the parameters at these places. */
function isFixed(fit: Fit, places: Vector): boolean {
  const held = places.filter((place) => !axisAt(fit, place));
  return held.length === places.length || held.some((place) => toVector(fit.noise)[place] === 0);
}

function axisAt({ axes }: Fit, place: number): Limits | undefined {
  return axes.find(({ places }) => places.includes(place));
}
