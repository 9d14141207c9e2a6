import { LRUCache } from 'lru-cache';
import { InputError, withContext } from '../errors.ts';
import { quadratureOf, type Quadrature } from '../estimation/quadrature.ts';
import type { Formula } from '../formula/formula.ts';
import { parseFormula } from '../formula/parse.ts';
import { perWindow } from '../geometry/per-window.ts';
import type { Window } from '../geometry/window.ts';
import { NoScaling } from '../models/scaling/none.ts';
import { clamp } from '../numeric/special.ts';
import type { Noise, Trend } from './model.ts';

/** How the detection probability and the ghost rate vary in space. */

export type Field = (x: number, y: number) => number;

/** Keeps a steep trend from overflowing. */
const MAX_LOG_TILT = 100;

const formulas = new LRUCache<string, Formula>({ max: 100, memoMethod: (term) => parseFormula(term) });

/** Nodes for integrating a trend over a window. */
export const nodesOf = perWindow((window: Window): Quadrature =>
  quadratureOf(window, new NoScaling(window), 4096),
);

/** The trend's term less its centre. */
export function covariateOf({ term, centre }: Pick<Trend, 'term' | 'centre'>): Field {
  const formula = withContext(`the trend "${term}"`, () => formulas.memo(term));
  return (x, y) => {
    const value = formula.at(x, y);
    if (Number.isFinite(value)) return value - centre;
    throw new InputError(`the trend "${term}" is not a finite number at (${x}, ${y})`);
  };
}

export function tiltFrom(logTilt: number): number {
  return Math.exp(clamp(logTilt, -MAX_LOG_TILT, MAX_LOG_TILT));
}

/** What the trends multiply the odds of detection, or the ghost rate, by; undefined if there are none. */
export function tiltOf({ trends }: Noise, rate: Trend['rate']): Field | undefined {
  const terms = trends
    .filter((trend) => trend.rate === rate)
    .map((trend) => ({ coefficient: trend.coefficient, at: covariateOf(trend) }));
  if (terms.length === 0) return undefined;
  return (x, y) => tiltFrom(terms.reduce((total, { coefficient, at }) => total + coefficient * at(x, y), 0));
}

export function tiltedProbability(p: number, tilt: number): number {
  return (p * tilt) / (1 - p + p * tilt);
}

export function detectionField(noise: Noise): Field {
  const [{ p }, tilt] = [noise, tiltOf(noise, 'detection')];
  return tilt ? (x, y) => tiltedProbability(p, tilt(x, y)) : () => p;
}

/** Without the ghosts that gather about true points. */
export function ghostField(noise: Noise): Field {
  const [{ lambda }, tilt] = [noise, tiltOf(noise, 'ghosts')];
  return tilt ? (x, y) => lambda * tilt(x, y) : () => lambda;
}

export function integralOver(window: Window, field: Field): number {
  const { x, y, weights } = nodesOf(window);
  return weights.reduce((total, weight, k) => total + weight * field(x[k], y[k]), 0);
}
