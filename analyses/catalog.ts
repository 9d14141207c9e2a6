import { InputError } from '../core/errors.ts';
import type { Analysis } from './analysis.ts';
import { calibrate } from './calibrate/calibrate.ts';
import { check } from './check/check.ts';
import { classify } from './classify/classify.ts';
import { compare } from './compare/compare.ts';
import { count } from './count/count.ts';
import { degrade } from './degrade/degrade.ts';
import { detect } from './detect/detect.ts';
import { fit } from './fit/fit.ts';
import { FITTED_SOURCE } from './fitted/source.ts';
import { innerRadius } from './inner-radius/inner-radius.ts';
import { NOISE_SOURCE } from './noise/source.ts';
import { normalise } from './normalise/normalise.ts';
import { orient } from './orient/orient.ts';
import { reconstruct } from './reconstruct/reconstruct.ts';
import { band, points, posterior, summaryFunction } from './results.ts';
import { enumShapeOf, objectShapeOf } from './shape.ts';
import { shapes } from './shapes/shapes.ts';
import { simulate } from './simulate/simulate.ts';
import type { Source } from './source.ts';
import { summarize } from './summarize/summarize.ts';
import { texture } from './texture/texture.ts';
import { track } from './track/track.ts';
import { twoStage } from './two-stage/two-stage.ts';

/** An analysis listed here has a command, a durable run, GraphQL types and a form. */
export const ANALYSES: readonly Analysis[] = [
  summarize,
  simulate,
  fit,
  compare,
  twoStage,
  check,
  classify,
  normalise,
  innerRadius,
  degrade,
  calibrate,
  reconstruct,
  count,
  track,
  detect,
  orient,
  texture,
  shapes,
];

export const SOURCES = [FITTED_SOURCE, NOISE_SOURCE];

/** Parts of results that the API also serves by themselves. */
export const DECLARED = {
  comparison: objectShapeOf(compare.result),
  band: objectShapeOf(band),
  points: objectShapeOf(points),
  posterior: objectShapeOf(posterior),
  summaryFunction: enumShapeOf(summaryFunction),
};

/** The earlier run that `options` name and that is still to be looked up, if any. */
export function runToLookUp(options: unknown): { source: Source; run: string } | undefined {
  const given = (options ?? {}) as Record<string, unknown>;
  return SOURCES.flatMap((source) => {
    const run = given[source.option];
    return typeof run === 'string' && run !== '' && given[source.field] === undefined
      ? [{ source, run }]
      : [];
  }).at(0);
}

export function findAnalysis(name: string): Analysis {
  const found = ANALYSES.find((analysis) => analysis.name === name);
  if (!found) throw new InputError(`this release has no analysis named "${name}"`);
  return found;
}
