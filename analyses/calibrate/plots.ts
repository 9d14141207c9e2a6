import {
  checkPoints,
  listSome,
  OBSERVED_GROUP,
  toPatterns,
  TRUE_GROUP,
  type Dataset,
  type Replicate,
} from '../../core/dataset.ts';
import { InputError, withContext } from '../../core/errors.ts';
import { pooledPoints } from '../../core/frames.ts';
import { boundingBox, isBoundingBox } from '../../core/geometry/bounding-box.ts';
import { enclose, isConvexHull } from '../../core/geometry/enclosure.ts';
import type { Window } from '../../core/geometry/window.ts';
import type { Plot } from '../../core/noise/training.ts';

const TRUE_NAME = /(?<![a-z])(true|truth|field|survey(ed)?|reference)(?![a-z])/i;
const OBSERVED_NAME = /observ|detect|degraded/i;

export interface NamedPlot extends Plot {
  readonly truth: Replicate;
  readonly observed: Replicate;
}

/** The nth true pattern goes with the nth observed one. */
export function plotsOf({ replicates }: Dataset, truthName: string | undefined): NamedPlot[] {
  const [truths, observations] = sidesOf(replicates, truthName);
  if (truths.length !== observations.length) {
    throw new InputError(
      `each plot needs a true and an observed pattern, but there are ${truths.length} true and ${observations.length} observed`,
    );
  }
  for (const [side, name] of [
    [truths, 'true'],
    [observations, 'observed'],
  ] as const) {
    if (side.every(({ x }) => x.length === 0))
      throw new InputError(`there are no ${name} points in ${listSome(side, (each) => each.name)}`);
  }
  return truths.map((truth, k) => ({
    truth,
    observed: observations[k],
    window: windowOf(truth, observations[k]),
  }));
}

export function isNamedTrue({ name }: Replicate): boolean {
  return TRUE_NAME.test(name) && !OBSERVED_NAME.test(name);
}

function sidesOf(
  replicates: readonly Replicate[],
  truthName: string | undefined,
): [Replicate[], Replicate[]] {
  const names = listSome(replicates, ({ name }) => name);
  const inGroup = (wanted: string): Replicate[] =>
    replicates.filter(({ group }) => group?.toLowerCase() === wanted);
  const [truths, observations] = [inGroup(TRUE_GROUP), inGroup(OBSERVED_GROUP)];
  if (truthName === undefined && truths.length + observations.length === replicates.length)
    return [truths, observations];
  if (replicates.length !== 2) {
    throw new InputError(
      `calibrate takes two patterns, or any number in the groups "${TRUE_GROUP}" and "${OBSERVED_GROUP}", but has ${names}`,
    );
  }
  const named = replicates.filter((each) =>
    truthName === undefined ? isNamedTrue(each) : each.name === truthName,
  );
  if (named.length !== 1) throw new InputError(`truth must say which pattern is the true one: ${names}`);
  return [named, replicates.filter((replicate) => replicate !== named[0])];
}

/** A pattern that was given no window has its own bounding box or hull, which says nothing about the other's points. */
function windowOf(truth: Replicate, observed: Replicate): Window {
  const patterns = toPatterns([truth, observed]);
  if (truth.window === observed.window) return patterns[0].window;
  if (patterns.every((pattern) => isConvexHull(pattern.window, pattern)))
    return enclose('hull', pooledPoints(patterns));
  const given = patterns.filter((pattern) => !isBoundingBox(pattern.window, pattern));
  if (given.length === 0) return boundingBox(pooledPoints(patterns));
  if (given.length === 2) {
    throw new InputError(
      `${truth.name} and ${observed.name} have different windows. A plot's two patterns must cover the same ground, in one unit and frame`,
    );
  }
  for (const side of [truth, observed])
    withContext(side.name, () => checkPoints(side, given[0].window, (i) => `point ${i + 1}`));
  return given[0].window;
}
