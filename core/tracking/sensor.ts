import { holds, type Window } from '../geometry/window.ts';
import { Displacement } from '../noise/displacement.ts';
import type { Noise } from '../noise/model.ts';
import { detectionField, ghostField, integralOver, type Field } from '../noise/rates.ts';
import type { Matrix } from '../numeric/cholesky.ts';

/** A detector's errors, in the terms that a filter needs. */
export class Sensor {
  readonly displacement: Displacement;
  readonly covariance: Matrix;
  readonly detectionVaries: boolean;
  readonly detection: Field;
  readonly meanDetection: number;
  /** Per unit area, and in a whole frame. */
  readonly clutter: Field;
  readonly expectedClutter: number;

  constructor(noise: Noise, window: Window) {
    const { p, sigma1, sigma2, rho, trends } = noise;
    const field = detectionField(noise);
    this.displacement = new Displacement(noise);
    this.covariance = [
      [sigma1 * sigma1, rho * sigma1 * sigma2],
      [rho * sigma1 * sigma2, sigma2 * sigma2],
    ];
    this.detectionVaries = trends.some(({ rate }) => rate === 'detection');
    this.meanDetection = this.detectionVaries ? Math.min(1, integralOver(window, field) / window.area) : p;
    // A trend need not be defined outside the window.
    this.detection = this.detectionVaries
      ? (x, y) => (holds(window, x, y) ? field(x, y) : this.meanDetection)
      : field;
    this.clutter = ghostField(noise);
    this.expectedClutter = integralOver(window, this.clutter);
  }
}
