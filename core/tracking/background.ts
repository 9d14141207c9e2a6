import type { Window } from '../geometry/window.ts';
import { nodesOf } from '../noise/rates.ts';
import { evenlySpaced } from '../numeric/arrays.ts';
import type { Sensor } from './sensor.ts';

const LEVELS = 257;

/**
 * The intensity of objects that could be anywhere, as they were born and not yet detected. Births are even, so it
 * differs from place to place only through the detection probability, and is kept as a function of that.
 */
export class Background {
  /** Objects per unit area, at each level of the probability. */
  readonly densities: Float64Array;
  private readonly levels: Float64Array;
  private readonly areas: Float64Array;

  constructor(
    private readonly sensor: Sensor,
    private readonly window: Window,
  ) {
    this.levels = sensor.detectionVaries ? evenlySpaced(0, 1, LEVELS) : Float64Array.of(sensor.meanDetection);
    this.densities = new Float64Array(this.levels.length);
    this.areas = new Float64Array(this.levels.length);
    if (!sensor.detectionVaries) this.areas[0] = window.area;
    else {
      const { x, y, weights } = nodesOf(window);
      weights.forEach((area, k) => {
        const [level, share] = levelBelow(sensor.detection(x[k], y[k]));
        this.areas[level] += area * (1 - share);
        this.areas[level + 1] += area * share;
      });
    }
  }

  get mass(): number {
    return this.densities.reduce((total, density, level) => total + density * this.areas[level], 0);
  }

  /** Multiplies it by `growth`, and then spreads `added` objects evenly. */
  grow(growth: number, added: number): void {
    this.densities.set(this.densities.map((density) => growth * density + added / this.window.area));
  }

  /** Keeps those that one frame misses. */
  thin(): void {
    this.densities.set(this.densities.map((density, level) => density * (1 - this.levels[level])));
  }

  /** The intensity of those that one frame detects. */
  detectedAt(x: number, y: number): number {
    const probability = this.sensor.detection(x, y);
    if (!this.sensor.detectionVaries) return probability * this.densities[0];
    const [level, share] = levelBelow(probability);
    return probability * ((1 - share) * this.densities[level] + share * this.densities[level + 1]);
  }
}

/** With the share of the way to the next. */
function levelBelow(probability: number): [number, number] {
  const level = Math.min(Math.floor(probability * (LEVELS - 1)), LEVELS - 2);
  return [level, probability * (LEVELS - 1) - level];
}
