import { evenlySpaced, sum } from '../../numeric/arrays.ts';

const NODES = 201;
/** Of the log density, from its peak: how far the nodes reach. */
const DROP = 30;

export interface IntensityNode {
  readonly intensity: number;
  readonly weight: number;
}

/**
 * A quadrature of the posterior of a Poisson prior's intensity a, when that has a flat prior. The observed points are a
 * Poisson process, so its density is exp(-a `seenArea`) times the product of (a + `breakEven`).
 */
export function unknownIntensity(breakEven: Float64Array, seenArea: number): IntensityNode[] {
  // In the logarithm of a, the density has one peak, and dies away on both sides.
  const heightAt = (log: number): number => {
    const intensity = Math.exp(log);
    return breakEven.reduce(
      (total, even) => total + Math.log1p(intensity / even),
      log - intensity * seenArea,
    );
  };
  const rises = (log: number): boolean => heightAt(log + 1e-6) > heightAt(log - 1e-6);
  const peak = lastWhere(rises, -Math.log(seenArea), Math.log((breakEven.length + 1) / seenArea));
  const top = heightAt(peak);
  const [from, to] = [-DROP - 10, 10].map((far) =>
    lastWhere((log) => heightAt(log) > top - DROP, peak, peak + far),
  );

  const logs = evenlySpaced(from, to, NODES);
  const weights = logs.map((log) => Math.exp(heightAt(log) - top));
  const total = sum(weights);
  return Array.from(logs, (log, k) => ({ intensity: Math.exp(log), weight: weights[k] / total }));
}

/** By bisection, going from `start` towards `end`. */
function lastWhere(holds: (at: number) => boolean, start: number, end: number): number {
  let [inside, outside] = [start, end];
  for (let step = 0; step < 24; step++) {
    const middle = (inside + outside) / 2;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}
