import { InputError } from '../errors.ts';
import { PointIndex } from '../geometry/point-index.ts';
import type { Points } from '../geometry/points.ts';
import { concatenate } from '../numeric/arrays.ts';
import { exprel } from '../numeric/special.ts';
import { Background } from './background.ts';
import { extractPositions, type Fate } from './extract.ts';
import { massOf, widestVariance, type Gaussian } from './gaussian.ts';
import { mergeGroups } from './merge.ts';
import { transitionOver, type TrackingModel } from './model.ts';
import type { Representation } from './representation.ts';
import type { Sensor } from './sensor.ts';

/** In a frame, so that a scene with no objects can gain some. */
const LEAST_BIRTHS = 0.1;
/** Spawning over a long gap would otherwise overflow. */
const MAX_MASS = 1e12;

/** What one frame's detections lead to. */
export interface Posterior {
  /** For each detection, beta of Corollary 2.1. */
  readonly clutterProbability: Float64Array;
  /** The mean of the Poisson number of objects that were missed. */
  readonly missed: number;
  readonly positions: Points;
  /** Of the detections, as a Poisson process with the predicted intensity. */
  readonly logLikelihood: number;
  /** Detections that neither clutter nor any object could have given. They count as clutter. */
  readonly impossible: number;
}

/** The PHD filter (Caron, Del Moral, Doucet and Pace 2011, section 3). Its intensity is a background plus parts. */
export class PhdFilter<Part extends Gaussian = Gaussian> {
  parts: readonly Part[] = [];
  readonly background: Background;
  /** The parts spawned since the last update. Their numbers are truly Poisson, so none is one known object. */
  private offspring = new Set<Part>();

  constructor(
    private readonly model: TrackingModel,
    private readonly sensor: Sensor,
    private readonly representation: Representation<Part>,
  ) {
    this.background = new Background(sensor, model.window);
  }

  /** The expected number of objects. */
  get mass(): number {
    return this.background.mass + massOf(this.parts);
  }

  /** `elapsed` is the time since the last frame, in frames; undefined for the first. */
  step(detections: Points, elapsed: number | undefined): Posterior {
    const { survival, spawn, birth, initial } = this.model;
    const { expectedClutter, meanDetection } = this.sensor;
    // However much clutter is expected, the noise in its number may hide objects.
    const suggested =
      Math.max(detections.x.length - expectedClutter, Math.sqrt(expectedClutter)) / meanDetection;
    if (elapsed === undefined) this.background.grow(0, initial ?? Math.max(suggested, LEAST_BIRTHS));
    else this.predict(elapsed, birth ?? Math.max((1 - survival - spawn) * suggested, LEAST_BIRTHS));
    return this.update(detections, survival ** (elapsed ?? 0));
  }

  /** Survival applies to every object that was there, and never to the frame's own births. */
  predict(elapsed: number, births: number): void {
    const { motion, survival, spawn, spawnSd } = this.model;
    const step = transitionOver(motion, elapsed);
    const [surviving, growth] = [survival ** elapsed, (survival + spawn) ** elapsed];
    const moved = (by: typeof step, factor: number): Part[] =>
      factor > 0 ? this.parts.map((part) => this.representation.moved(part, by, factor)) : [];
    // Over a gap offspring have their own, and each generation leaps again. This is the mean number of leaps.
    const leaps = (elapsed * spawn * growth) / (survival + spawn) / (growth - surviving);
    const offspring = moved({ ...step, position: step.position + leaps * spawnSd ** 2 }, growth - surviving);
    this.parts = moved(step, surviving).concat(offspring);
    this.offspring = new Set(offspring);
    // Over a gap, each skipped frame's births have grown since: a geometric series.
    const rate = Math.log(survival + spawn);
    const frames = rate === -Infinity ? 1 : (elapsed * exprel(elapsed * rate)) / exprel(rate);
    this.background.grow(growth, births * frames);
    if (spawn > 0 && !(this.mass <= MAX_MASS))
      throw new InputError(
        'spawn: the expected number of objects grows beyond all bounds; check spawn and frameStep',
      );
  }

  /** Corollary 2.1. `surviving` is the most that one object's chance of still being there can be. */
  update(detections: Points, surviving: number): Posterior {
    const { sensor, background, representation } = this;
    const { x, y } = detections;
    const predicted = this.mass;
    const { fates, sources } = this.weigh(detections);
    let [logLikelihood, impossible] = [-sensor.expectedClutter, 0];
    const clutterProbability = x.map((_, j) => {
      sources[j].push(representation.born(background, x[j], y[j]));
      const clutter = sensor.clutter(x[j], y[j]);
      const total = clutter + massOf(sources[j]);
      logLikelihood += Math.log(total);
      if (total === 0) impossible++;
      for (const source of sources[j]) source.weight /= total || 1;
      return total === 0 ? 1 : clutter / total;
    });

    background.thin();
    const unseen = fates.map(({ missed }) => missed);
    const missed = background.mass + massOf(unseen);
    const survivors = fates.filter((_, k) => !this.offspring.has(this.parts[k]));
    const positions = extractPositions(sources, survivors, surviving, this.model.window);
    this.offspring.clear();
    this.reduce([unseen, ...sources]);
    return {
      clutterProbability,
      missed,
      positions,
      logLikelihood: logLikelihood - (predicted - missed),
      impossible,
    };
  }

  save(): Float64Array {
    const parts = this.parts.map((part) => this.representation.toNumbers(part));
    return concatenate([this.background.densities, Float64Array.of(parts.length), ...parts]);
  }

  read(next: () => number): void {
    this.background.densities.set(this.background.densities.map(next));
    this.parts = Array.from({ length: next() }, () => this.representation.fromNumbers(next));
  }

  /** Splits each part into what was missed and what each detection in its gate may have come from. */
  private weigh({ x, y }: Points): { fates: Fate<Part>[]; sources: Part[][] } {
    const { mu1, mu2, widest } = this.sensor.displacement;
    const index = new PointIndex({ x, y });
    const sources = Array.from(x, (): Part[] => []);
    let pairs = 0;
    const fates = this.parts.map((part) => {
      const { mean, covariance } = part;
      const seen: Part[] = [];
      let detectedAt: ((x: number, y: number) => Part) | undefined;
      const reach = this.model.gate * Math.sqrt(widestVariance(covariance) + widest ** 2);
      index.forEachWithin(mean[0] + mu1, mean[1] + mu2, reach, (j) => {
        const source = (detectedAt ??= this.representation.detected(part))(x[j], y[j]);
        seen.push(source);
        sources[j].push(source);
      });
      if ((pairs += seen.length) > this.representation.maxPairs) {
        throw new InputError(
          'the noise and motion are so wide that too many detections could come from each object; check their unit',
        );
      }
      return { predicted: part.weight, missed: this.representation.missed(part), seen };
    });
    return { fates, sources };
  }

  /** Pruned mass returns to the background, so the expected count is kept. */
  private reduce(lists: readonly (readonly Part[])[]): void {
    const { prune, merge, window } = this.model;
    const kept: Part[] = [];
    let pruned = 0;
    for (const parts of lists) {
      for (const part of parts) {
        if (part.weight > prune) kept.push(part);
        else pruned += part.weight;
      }
    }
    this.background.grow(1, pruned);
    this.parts = mergeGroups(kept, merge, window.bounds).map((group) => this.representation.joined(group));
  }
}
