import type { Point } from '../geometry/points.ts';
import { concatenate } from '../numeric/arrays.ts';
import { cholesky, type Matrix } from '../numeric/cholesky.ts';
import { clamp } from '../numeric/special.ts';
import type { Rng } from '../random/rng.ts';
import type { Background } from './background.ts';
import { GaussianParts } from './gaussian-parts.ts';
import { momentsOf, symmetric, widestVariance, type Gaussian } from './gaussian.ts';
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
  readonly maxPairs: number;
  private readonly size: number;
  private readonly kernels: GaussianParts;

  constructor(
    private readonly sensor: Sensor,
    private readonly motion: Motion,
    private readonly perObject: number,
    private readonly rng: Rng,
  ) {
    this.size = dimensionOf(motion);
    this.kernels = new GaussianParts(sensor, motion);
    this.maxPairs = 2e9 / (1000 + Float64Array.BYTES_PER_ELEMENT * (this.size + 1) * perObject);
  }

  moved(
    { weight, states, shares }: Cloud,
    { elapsed, position, cross, velocity }: Transition,
    growth: number,
  ): Cloud {
    const moved = this.emptyStates(shares.length);
    states.forEach((values, axis) => moved[axis].set(values));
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

  missed(cloud: Cloud): Cloud {
    const { weight, states, shares } = cloud;
    const { detection, detectionVaries, meanDetection } = this.sensor;
    if (!detectionVaries) return { ...cloud, weight: weight * (1 - meanDetection) };
    const [x, y] = states;
    const unseen = shares.map((share, k) => share * (1 - detection(x[k], y[k])));
    return weighted(states, unseen, weight);
  }

  detected(cloud: Cloud): (x: number, y: number) => Cloud {
    // The kernel and the noise together must span Silverman's bandwidth, or too few particles would explain a detection.
    const [spread, noise] = [widestVariance(cloud.covariance), this.sensor.displacement.widest ** 2];
    const blur = ((spread + noise) / Math.cbrt(cloud.shares.length) - noise) / spread;
    return (blur > 0 && this.smoothed(cloud, Math.min(blur, 1))) || this.reweighted(cloud);
  }

  /** Positions are drawn from the displacement's own density, which therefore cancels. */
  born(background: Background, x: number, y: number): Cloud {
    const { perObject: count, rng } = this;
    const [states, weights] = [this.emptyStates(count), new Float64Array(count)];
    const move: Point = { x: NaN, y: NaN };
    for (let k = 0; k < count; k++) {
      this.sensor.displacement.draw(rng, move);
      for (let axis = 2; axis < this.size; axis++) states[axis][k] = this.motion.speedSd * rng.normal();
      weights[k] = background.detectedAt((states[0][k] = x - move.x), (states[1][k] = y - move.y));
    }
    return weighted(states, weights, 1 / count);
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
    const drawn = filled === count ? states : states.map((values) => values.subarray(0, filled));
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

  private reweighted({ weight, states, shares }: Cloud): (x: number, y: number) => Cloud {
    const { displacement, detection, detectionVaries, meanDetection } = this.sensor;
    const [xs, ys] = states;
    const visible = detectionVaries ? shares.map((share, k) => share * detection(xs[k], ys[k])) : shares;
    return (x, y) => {
      const weights = new Float64Array(shares.length);
      for (let k = 0; k < weights.length; k++)
        weights[k] = visible[k] * Math.exp(displacement.logDensity(x - xs[k], y - ys[k]));
      return weighted(states, weights, detectionVaries ? weight : weight * meanDetection);
    };
  }

  /**
   * Each particle stands for a Gaussian with the share `blur` of the cloud's covariance, drawn in towards the mean so
   * that the moments are kept. A Kalman update takes it to the detection. Undefined for a cloud that has collapsed.
   */
  private smoothed(
    { weight, mean, covariance, states, shares }: Cloud,
    blur: number,
  ): ((x: number, y: number) => Cloud) | undefined {
    const { size, sensor } = this;
    const kernel = symmetric(size, (row, column) => blur * covariance[row][column]);
    const update = this.kernels.detected({ weight: 1, mean: mean.map(() => 0), covariance: kernel });
    const lower = cholesky(update(0, 0).covariance);
    if (!lower) return undefined;
    const kept = Math.sqrt(1 - blur);
    const centre = (axis: number, k: number): number => mean[axis] + kept * (states[axis][k] - mean[axis]);
    return (x, y) => {
      const [drawn, weights] = [this.emptyStates(shares.length), new Float64Array(shares.length)];
      for (let k = 0; k < shares.length; k++) {
        const posterior = update(x - centre(0, k), y - centre(1, k));
        for (let axis = 0; axis < size; axis++) drawn[axis][k] = centre(axis, k) + posterior.mean[axis];
        this.scatter(drawn, k, lower, 1);
        weights[k] = shares[k] * posterior.weight * sensor.detection(drawn[0][k], drawn[1][k]);
      }
      return weighted(drawn, weights, weight / sensor.meanDetection);
    };
  }

  /** Shrinks towards the mean and adds noise, which together keep the mean and the covariance. */
  private jitter(states: readonly Float64Array[], mean: Gaussian['mean'], covariance: Matrix): void {
    const lower = cholesky(covariance);
    if (!lower) return;
    const kept = Math.sqrt(1 - JITTER ** 2);
    for (let k = 0; k < states[0].length; k++) {
      for (let axis = 0; axis < this.size; axis++)
        states[axis][k] = mean[axis] + kept * (states[axis][k] - mean[axis]);
      this.scatter(states, k, lower, JITTER);
    }
  }

  /** Adds to particle k `scale` times a normal vector whose covariance has the Cholesky factor `lower`. */
  private scatter(states: readonly Float64Array[], k: number, lower: Matrix, scale: number): void {
    for (let column = 0; column < this.size; column++) {
      const normal = scale * this.rng.normal();
      for (let axis = column; axis < this.size; axis++) states[axis][k] += lower[axis][column] * normal;
    }
  }

  /** In one buffer, as allocating one costs as much as moving many particles. */
  private emptyStates(count: number): Float64Array[] {
    const buffer = new ArrayBuffer(this.size * count * Float64Array.BYTES_PER_ELEMENT);
    const states = new Array<Float64Array>(this.size);
    for (let axis = 0; axis < this.size; axis++)
      states[axis] = new Float64Array(buffer, axis * count * Float64Array.BYTES_PER_ELEMENT, count);
    return states;
  }
}

function evenCloud(states: readonly Float64Array[], weight: number): Cloud {
  const count = states[0].length;
  return cloudOf(states, new Float64Array(count).fill(1 / count), weight);
}

/** Particle k weighs `scale` times `weights[k]`. The weights are overwritten with the shares. */
function weighted(states: readonly Float64Array[], weights: Float64Array, scale: number): Cloud {
  let total = 0;
  for (let k = 0; k < weights.length; k++) total += weights[k];
  for (let k = 0; k < weights.length; k++) weights[k] = total > 0 ? weights[k] / total : 1 / weights.length;
  return cloudOf(states, weights, scale * total);
}

function cloudOf(states: readonly Float64Array[], shares: Float64Array, weight: number): Cloud {
  const mean = states.map((values) => {
    let offset = 0;
    for (let k = 0; k < shares.length; k++) offset += shares[k] * (values[k] - values[0]);
    return values[0] + offset;
  });
  const covariance = symmetric(states.length, (row, column) => {
    const first = states[row];
    const second = states[column];
    let moment = 0;
    for (let k = 0; k < shares.length; k++)
      moment += shares[k] * (first[k] - mean[row]) * (second[k] - mean[column]);
    return moment;
  });
  return { weight, mean, covariance, states, shares };
}
