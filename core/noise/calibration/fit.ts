import { sum } from '../../numeric/arrays.ts';
import { quasiNewton, type Slope } from '../../numeric/quasi-newton.ts';
import { clamp } from '../../numeric/special.ts';
import { Factors } from '../factors.ts';
import type { Summation } from '../matchings/summation.ts';
import { NU, toVector, withVector, type Noise } from '../model.ts';
import type { Training } from '../training.ts';
import { scalesOf, type Axis } from './axes.ts';
import { gradientOf } from './gradient.ts';

const MAX_ROUNDS = 30;

export interface Fit {
  readonly training: Training;
  readonly axes: readonly Axis[];
  readonly summation: Summation;
  readonly noise: Noise;
  /** The log likelihood less the total area, which would swamp its digits. */
  readonly height: number;
}

/** The log likelihood as a function of some axes, in units of about their standard errors. */
export class Surface {
  readonly scales: readonly number[];
  /** Where the parameters that it was given lie. */
  readonly origin: readonly number[];
  private readonly base: readonly number[];

  constructor(private readonly from: Omit<Fit, 'height'>) {
    const scales = scalesOf(from.training, from.noise);
    this.base = toVector(from.noise);
    // Powers of two scale without rounding, so that a parameter on its limit is exactly on it.
    this.scales = from.axes.map(({ places }) => 2 ** Math.round(Math.log2(scales[places[0]])));
    this.origin = from.axes.map(({ places }, k) => this.base[places[0]] / this.scales[k]);
  }

  noiseAt(at: readonly number[]): Noise {
    const vector = [...this.base];
    this.from.axes.forEach(({ places }, k) =>
      places.forEach((place) => (vector[place] = at[k] * this.scales[k])),
    );
    return withVector(this.from.noise, vector);
  }

  slopeAt(at: readonly number[]): Slope {
    const { training, summation, axes } = this.from;
    const factors = new Factors(training, this.noiseAt(at));
    const total = summation.sum(factors);
    const clustered = factors.noise.nu > 0 || axes.some(({ places }) => places.includes(NU));
    const gradient = gradientOf(factors, summation.pairs, total, clustered);
    return {
      height: factors.logEmpty + total.logGain,
      error: total.creep,
      gradient: axes.map(({ places }, k) => this.scales[k] * sum(places.map((place) => gradient[place]))),
    };
  }
}

/** Fits the parameters to the chosen terms and chooses terms for the parameters, in turn (Lund and Rudemo 2000, 4.4). */
export function maximise({ training, axes, summation: first, noise: start }: Omit<Fit, 'height'>): Fit {
  let noise = confined(start, axes);
  let summation = first.adaptedTo(new Factors(training, noise));
  for (let round = 1; ; round++) {
    const surface = new Surface({ training, axes, summation, noise });
    const { scales, origin } = surface;
    const limits = axes.map(({ lower, upper }, k) => ({
      lower: lower / scales[k],
      upper: upper / scales[k],
    }));
    noise = surface.noiseAt(quasiNewton((at) => surface.slopeAt(at), origin, limits));

    const factors = new Factors(training, noise);
    const next = round < MAX_ROUNDS ? summation.adaptedTo(factors) : summation;
    if (next === summation)
      return { training, axes, summation, noise, height: factors.logEmpty + summation.sum(factors).logGain };
    summation = next;
  }
}

/** A free standard deviation of 0, for one, would give its axis no scale. */
function confined(noise: Noise, axes: readonly Axis[]): Noise {
  const vector = toVector(noise);
  for (const { places, lower, upper } of axes)
    for (const place of places) vector[place] = clamp(vector[place], lower, upper);
  return withVector(noise, vector);
}

/** The best fit with the parameters at some places held at the given values. */
export function refitHolding(fit: Fit, held: ReadonlyMap<number, number>, start = fit.noise): Fit {
  const vector = toVector(start).map((value, place) => held.get(place) ?? value);
  const axes = fit.axes.filter(({ places }) => !places.some((place) => held.has(place)));
  return maximise({ ...fit, axes, noise: withVector(start, vector) });
}
