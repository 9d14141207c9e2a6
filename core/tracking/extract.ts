import { toPoints, type Points } from '../geometry/points.ts';
import { holds, type Window } from '../geometry/window.ts';
import { massOf, type Gaussian } from './gaussian.ts';

/** What became of one predicted part in an update. */
export interface Fate<Part extends Gaussian> {
  /** Its weight before. */
  readonly predicted: number;
  readonly missed: Part;
  /** Its share of each detection near it. */
  readonly seen: readonly Part[];
}

/**
 * The objects that are more probably there than not. Each detection that is probably real gives one, at its posterior
 * mean. So does a part that took no detection, if one object with its weight would probably have survived unseen: the
 * intensity alone forgets an object after one miss, as a Poisson count cannot be sure of exactly one.
 */
export function extractPositions(
  sources: readonly (readonly Gaussian[])[],
  fates: readonly Fate<Gaussian>[],
  surviving: number,
  window: Window,
): Points {
  const [xs, ys]: number[][] = [[], []];
  // Neighbours may share a detection so that none has half of it, and yet it stands for one of them.
  const likeliest = new Set<Gaussian>();
  for (const parts of sources) {
    const real = massOf(parts);
    if (real <= 0.5) continue;
    xs.push(parts.reduce((total, { weight, mean }) => total + (weight / real) * mean[0], 0));
    ys.push(parts.reduce((total, { weight, mean }) => total + (weight / real) * mean[1], 0));
    const heaviest = parts.reduce((a, b) => (b.weight > a.weight ? b : a));
    if (heaviest.weight <= 0.5) likeliest.add(heaviest);
  }
  for (const { predicted, missed, seen } of fates) {
    const there = Math.min(predicted, surviving);
    const isProbable = (there * missed.weight) / predicted > 1 - there;
    if (!isProbable || massOf(seen) > 0.5 || seen.some((source) => likeliest.has(source))) continue;
    const [x, y] = missed.mean;
    if (!holds(window, x, y)) continue;
    xs.push(x);
    ys.push(y);
  }
  return toPoints(xs, ys);
}
