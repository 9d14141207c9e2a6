import { meanOf } from '../diagnostics/moments.ts';
import { dot } from '../numeric/arrays.ts';

/**
 * Takes the sampling noise out of curves that were each simulated from one draw of a posterior, by regressing them on
 * the draws (Strong, Oakley and Brennan 2014). What is left is a posterior sample of the expected curve, as far as that
 * is linear in the parameters, and a share of the noise as large as the parameters are many for each curve.
 *
 * `parameters` has a list of draws for each parameter. Where most curves are undefined, so are the results.
 */
export function expectedCurves(
  curves: readonly Float64Array[],
  parameters: readonly Float64Array[],
): Float64Array[] {
  const basis = orthonormalBasis(parameters);
  const expected = curves.map((curve) => new Float64Array(curve.length));
  for (let k = 0; k < curves[0].length; k++) {
    const values = Float64Array.from(curves, (curve) => curve[k]);
    const defined = values.filter(Number.isFinite);
    const mean = 2 * defined.length > values.length ? meanOf(defined) : NaN;
    const deviations = values.map((value) => (Number.isFinite(value) ? value - mean : 0));
    const explained = projected(deviations, basis);
    expected.forEach((curve, i) => (curve[k] = mean + explained[i]));
  }
  return expected;
}

/** Gram-Schmidt on the centred columns. One that adds nothing, such as a constant, is left out. */
function orthonormalBasis(columns: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const column of columns) {
    const mean = meanOf(column);
    const centred = column.map((value) => value - mean);
    const known = projected(centred, basis);
    const rest = centred.map((value, i) => value - known[i]);
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-6 * Math.sqrt(dot(centred, centred))) basis.push(rest.map((value) => value / length));
  }
  return basis;
}

function projected(values: Float64Array, basis: readonly Float64Array[]): Float64Array {
  const projection = new Float64Array(values.length);
  for (const direction of basis) {
    const length = dot(values, direction);
    for (let i = 0; i < projection.length; i++) projection[i] += length * direction[i];
  }
  return projection;
}
