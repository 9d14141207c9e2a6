import type { Point } from '../geometry/points.ts';
import { concatenate } from '../numeric/arrays.ts';
import { cholesky } from '../numeric/cholesky.ts';
import { clamp } from '../numeric/special.ts';
import type { Rng } from '../random/rng.ts';
import type { Background } from './background.ts';
import { momentsOf, symmetric, type Gaussian } from './gaussian.ts';
import { dimensionOf, type Motion, type Transition } from './model.ts';
import type { Representation } from './representation.ts';
import type { Sensor } from './sensor.ts';

/** The share of a cloud's spread that is drawn afresh after resampling. Without it, static objects would collapse. */
const JITTER = 0.25;
/** As shares of the particles for one object. */
const [FEWEST, MOST] = [0.1, 2];

/** Weighted particles, with their total weight and moments. */
export interface Cloud extends Gaussian {
  /** For each coordinate of the state, its value in each particle. */
  readonly states: readonly Float64Array[];
  /** They add up to 1. */
  readonly shares: Float64Array;
}

/** Each part is a cloud of particles, so it may take any shape, and the detection probability may vary within it. */
export class ParticleParts implements Representation<Cloud> {
  private readonly size: number;

  constructor(
    private readonly sensor: Sensor,
    private readonly motion: Motion,
    private readonly perObject: number,
    private readonly rng: Rng,
  ) {
    this.size = dimensionOf(motion);
  }

  moved(
    { weight, states, shares }: Cloud,
    { elapsed, position, cross, velocity }: Transition,
    growth: number,
  ): Cloud {
    const moved = states.map((values) => values.slice());
    // The velocity's noise comes first, and the position's is drawn given it.
    const [kick, carried] = [Math.sqrt(velocity), velocity > 0 ? cross / velocity : 0];
    const rest = Math.sqrt(position - carried * cross);
    for (const axis of [0, 1]) {
      const [positions, velocities] = [moved[axis], moved.at(axis + 2)];
      for (let k = 0; k < shares.length; k++) {
        if (rest > 0) positions[k] += rest * this.rng.normal();
        if (!velocities) continue;
        const change = kick * this.rng.normal();
        positions[k] += elapsed * velocities[k] + carried * change;
        velocities[k] += change;
      }
    }
    return cloudOf(moved, shares, growth * weight);
  }

  missed({ weight, states, shares }: Cloud): Cloud {
    const [x, y] = states;
    return cloudOf(
      states,
      shares.map((share, k) => share * (1 - this.sensor.detection(x[k], y[k]))),
      weight,
    );
  }

  detected({ weight, states, shares }: Cloud): (x: number, y: number) => Cloud {
    const { displacement, detection } = this.sensor;
    const [xs, ys] = states;
    const visible = shares.map((share, k) => share * detection(xs[k], ys[k]));
    return (x, y) =>
      cloudOf(
        states,
        visible.map((share, k) => share * Math.exp(displacement.logDensity(x - xs[k], y - ys[k]))),
        weight,
      );
  }

  /** Positions are drawn from the displacement's own density, which therefore cancels. */
  born(background: Background, x: number, y: number): Cloud {
    const { perObject: count, rng } = this;
    const states = this.emptyStates(count);
    const move: Point = { x: NaN, y: NaN };
    const weights = new Float64Array(count).map((_, k) => {
      this.sensor.displacement.draw(rng, move);
      for (let axis = 2; axis < this.size; axis++) states[axis][k] = this.motion.speedSd * rng.normal();
      return background.detectedAt((states[0][k] = x - move.x), (states[1][k] = y - move.y));
    });
    return cloudOf(states, weights, 1 / count);
  }

  /** Resamples systematically. A light cloud gets more than its share of particles, as it may be a new object. */
  joined(parts: readonly Cloud[]): Cloud {
    const { weight, mean, covariance } = momentsOf(parts);
    const count = Math.ceil(this.perObject * clamp(Math.sqrt(weight), FEWEST, MOST));
    const states = this.emptyStates(count);
    let [filled, due] = [0, this.rng.uniform()];
    for (const part of parts) {
      const scale = (count * part.weight) / weight;
      for (let k = 0; k < part.shares.length; k++) {
        for (due -= scale * part.shares[k]; due < 0 && filled < count; due++, filled++)
          for (let axis = 0; axis < this.size; axis++) states[axis][filled] = part.states[axis][k];
      }
    }
    const drawn = states.map((values) => values.subarray(0, filled));
    this.jitter(drawn, mean, covariance);
    return evenCloud(drawn, weight);
  }

  /** Of a cloud that has been joined, whose particles weigh the same. */
  toNumbers({ weight, states }: Cloud): Float64Array {
    return concatenate([Float64Array.of(weight, states[0].length), ...states]);
  }

  fromNumbers(next: () => number): Cloud {
    const [weight, count] = [next(), next()];
    return evenCloud(
      this.emptyStates(count).map((values) => values.map(next)),
      weight,
    );
  }

  /** Shrinks towards the mean and adds noise, which together keep the mean and the covariance. */
  private jitter(
    states: readonly Float64Array[],
    mean: Gaussian['mean'],
    covariance: Gaussian['covariance'],
  ): void {
    const lower = cholesky(covariance);
    if (!lower) return;
    const [kept, normals] = [Math.sqrt(1 - JITTER ** 2), new Float64Array(this.size)];
    for (let k = 0; k < states[0].length; k++) {
      for (let axis = 0; axis < this.size; axis++) {
        normals[axis] = this.rng.normal();
        let noise = 0;
        for (let other = 0; other <= axis; other++) noise += lower[axis][other] * normals[other];
        states[axis][k] = mean[axis] + kept * (states[axis][k] - mean[axis]) + JITTER * noise;
      }
    }
  }

  private emptyStates(count: number): Float64Array[] {
    return Array.from({ length: this.size }, () => new Float64Array(count));
  }
}

function evenCloud(states: readonly Float64Array[], weight: number): Cloud {
  return { ...cloudOf(states, new Float64Array(states[0].length).fill(1), 1), weight };
}

/** Particle k weighs `scale` times `weights[k]`. */
function cloudOf(states: readonly Float64Array[], weights: Float64Array, scale: number): Cloud {
  let total = 0;
  for (let k = 0; k < weights.length; k++) total += weights[k];
  const shares = weights.map((weight) => (total > 0 ? weight / total : 1 / weights.length));
  const mean = states.map((values) => {
    let offset = 0;
    for (let k = 0; k < shares.length; k++) offset += shares[k] * (values[k] - values[0]);
    return values[0] + offset;
  });
  const covariance = symmetric(states.length, (row, column) => {
    const [first, second] = [states[row], states[column]];
    let moment = 0;
    for (let k = 0; k < shares.length; k++)
      moment += shares[k] * (first[k] - mean[row]) * (second[k] - mean[column]);
    return moment;
  });
  return { weight: scale * total, mean, covariance, states, shares };
}
