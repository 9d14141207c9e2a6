import { cropped } from './crop.ts';
import { GaussianParts } from './gaussian-parts.ts';
import type { Frame, Motion, TrackingModel } from './model.ts';
import { PhdFilter } from './phd-filter.ts';
import { Sensor } from './sensor.ts';

/** The log likelihood that each further parameter must gain. */
const PENALTY = 2;
/** Once a step's log likelihood is this far below the best, wider ones, which cost far more, are not tried. */
const HOPELESS = 50;
/** The least step that is tried, in the noise's standard deviations, and the greatest, in mean spacings. */
const [LEAST_STEP, GREATEST_STEP] = [1 / 4, 1 / 2];
/** In the noise's standard deviations: the step that is assumed if the frames show none to be clearly better. */
const USUAL_STEP = 2;
/** The changes in velocity that are tried, as shares of the speed. */
const TURNS = [1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1];

interface Candidate {
  readonly motion: Motion;
  /** The log likelihood. */
  readonly height: number;
}

const higher = (a: Candidate, b: Candidate): Candidate => (b.height > a.height ? b : a);

/** Fills in what `given` leaves open with the motion under which the filter best predicts each next frame. */
export function estimateMotion(
  whole: Omit<TrackingModel, 'motion'>,
  given: Partial<Motion>,
  leadIn: readonly Frame[],
): Motion {
  const [model, frames] = leadIn.length > 0 ? cropped(whole, leadIn) : [whole, leadIn];
  const { window, noise } = model;
  // The motion hardly depends on where detection is good, and so the quicker filter will do.
  const trends = noise.trends.filter(({ rate }) => rate === 'ghosts');
  const sensor = new Sensor({ ...noise, p: new Sensor(noise, window).meanDetection, trends }, window);
  const { widest } = sensor.displacement;
  const best = (motions: readonly Motion[]): Candidate =>
    motions
      .map((motion) => {
        const filter = new PhdFilter({ ...model, motion }, sensor, new GaussianParts(sensor, motion));
        return {
          motion,
          height: frames.reduce((total, frame) => total + filter.step(frame, frame.elapsed).logLikelihood, 0),
        };
      })
      .reduce(higher);

  const still: Motion = { kind: 'static', sd: 0, speedSd: 0 };
  const walkOf = (sd: number): Motion => ({ kind: 'random-walk', sd, speedSd: 0 });
  const gap = Math.min(...frames.flatMap(({ elapsed }) => elapsed ?? []));
  if (given.kind === 'static') return still;
  if (given.sd !== undefined && given.kind !== 'constant-velocity') return walkOf(given.sd);
  if (given.sd !== undefined && given.speedSd !== undefined) return { ...still, ...given };
  const usual = USUAL_STEP * widest;
  const fallback = {
    ...walkOf(usual),
    ...(given.kind === 'constant-velocity' && { sd: usual / 4, speedSd: usual }),
    ...given,
  };
  if (gap === Infinity) return fallback;
  const unlessUnclear = ({ motion, height }: Candidate): Motion =>
    height > best([fallback]).height + PENALTY ? motion : fallback;

  const spacing = Math.sqrt(window.area / Math.max(1, ...frames.map(({ x }) => x.length)));
  let coarse = best([walkOf((LEAST_STEP * widest) / Math.sqrt(gap))]);
  for (let step = 2 * LEAST_STEP * widest; step <= GREATEST_STEP * spacing; step *= 2) {
    const wider = best([walkOf(step / Math.sqrt(gap))]);
    if (wider.height < coarse.height - HOPELESS) break;
    coarse = higher(coarse, wider);
  }
  const walk = higher(
    coarse,
    best([Math.SQRT1_2, Math.SQRT2].map((factor) => walkOf(factor * coarse.motion.sd))),
  );
  if (given.kind === 'random-walk') return unlessUnclear(walk);

  // To a random walk, steady motion looks like steps as long as the speed.
  const speedSd = given.speedSd ?? walk.motion.sd / Math.sqrt(gap);
  const changes =
    given.sd === undefined ? TURNS.map((turn) => (turn * speedSd) / Math.sqrt(gap)) : [given.sd];
  const drift = best(changes.map((sd) => ({ kind: 'constant-velocity', sd, speedSd })));
  if (given.kind === 'constant-velocity') return unlessUnclear(drift);
  const kinds = [best([still]), walk, drift];
  const scores = kinds.map(({ height }, parameters) => height - PENALTY * parameters);
  return unlessUnclear(kinds[Math.max(0, scores.indexOf(Math.max(...scores)))]);
}
