import { Rng } from '../../core/random/rng.ts';
import { countOf } from '../../core/tracking/count-interval.ts';
import { GaussianParts } from '../../core/tracking/gaussian-parts.ts';
import { ParticleParts } from '../../core/tracking/particle-parts.ts';
import { PhdFilter } from '../../core/tracking/phd-filter.ts';
import { Sensor } from '../../core/tracking/sensor.ts';
import type { Window } from '../../core/geometry/window.ts';
import { readRng, type Engine } from '../stepping.ts';
import type { TrackOptions } from './options.ts';
import { modelOf, type TrackJob, type TrackPlan } from './plan.ts';
import { toRecord } from './records.ts';
import { sequenceOf } from './sequence.ts';

/** One chain, whose iterations are the frames. */
export const trackEngine: Engine<TrackOptions, TrackPlan> = {
  columns: () =>
    ['frame', 'expectedCount', 'countSd', 'countLower', 'countUpper'].map((parameter) => ({
      group: null,
      parameter,
      monitored: true,
    })),

  start(job) {
    const rng = Rng.fromSeed(job.options.seed, 'track');
    return [0, ...rng.state, ...filterFor(job, sequenceOf(job.data, job.options).window, rng).save()];
  },

  resume(job, next) {
    const { window, frames } = sequenceOf(job.data, job.options);
    let done = next();
    const rng = readRng(next);
    const filter = filterFor(job, window, rng);
    filter.read(next);
    const records: Float64Array[] = [];
    return {
      step() {
        const frame = frames[done++];
        const posterior = filter.step(frame, frame.elapsed);
        const { mean, sd, lower, upper } = countOf(posterior);
        records.push(toRecord(posterior, filter));
        return [frame.frame, mean, sd, lower, upper];
      },
      records,
      save: () => [done, ...rng.state, ...filter.save()],
    };
  },
};

function filterFor({ options, plan: { motion, particles } }: TrackJob, window: Window, rng: Rng): PhdFilter {
  const model = { ...modelOf(window, options), motion };
  const sensor = new Sensor(model.noise, window);
  return particles === undefined
    ? new PhdFilter(model, sensor, new GaussianParts(sensor, motion))
    : new PhdFilter(model, sensor, new ParticleParts(sensor, motion, particles, rng));
}
