import { z } from 'zod';
import { noiseModel } from '../noise/model.ts';
import { points, warnings } from '../results.ts';
import { named } from '../shape.ts';
import { motionKind, trackFilter } from './options.ts';

const numbers = (about: string): z.ZodArray<z.ZodNumber> => z.array(z.number()).describe(about);

const intensity = named(
  'MixtureIntensity',
  'Expected objects per unit area: a sum of normal densities, plus a background. A cloud of particles is given by its moments.',
  z.object({
    weight: numbers("Each part's expected number of objects, which may exceed 1."),
    x: numbers('Its mean x.'),
    y: numbers('Its mean y.'),
    sdX: numbers('Its standard deviation in x.'),
    sdY: numbers('Its standard deviation in y.'),
    correlation: numbers('The correlation between the two.'),
    background: z
      .number()
      .describe('The expected objects that could be anywhere, with those of parts lighter than 0.001.'),
  }),
);
export type MixtureIntensity = z.infer<typeof intensity>;

const distances = {
  ospa: z.number().describe('The OSPA distance: the error for each object, at most the cutoff.'),
  gospa: z.number().describe('The GOSPA distance with alpha = 2: the error in all.'),
  localisation: z.number().describe("The part of GOSPA's power that is from paired points."),
  missed: z.number().describe('The true objects with no point within the cutoff.'),
  spurious: z.number().describe('The points with no true object.'),
};
const setDistance = named(
  'SetDistance',
  'How far a set of points is from the true one.',
  z.object(distances),
);

const scores = {
  tracked: setDistance.describe('Of the extracted positions.'),
  raw: setDistance.describe('Of the detections themselves.'),
};

const frame = named(
  'TrackedFrame',
  'The posterior after one frame, given it and all before it.',
  z.object({
    frame: z.number().describe("The frame's number."),
    expectedCount: z.number().describe('The mean number of objects.'),
    countSd: z.number().describe('Its standard deviation.'),
    countLower: z.int().describe('The lower end of its 95 % interval.'),
    countUpper: z.int().describe('The upper end.'),
    x: numbers('The x of each object that is more probably there than not.'),
    y: numbers('Its y.'),
    detections: points.describe("The frame's detections, in the order given."),
    clutterProbability: numbers("Each detection's probability of being false."),
    intensity,
    truth: points.optional().describe('The true positions, if they were given for this frame.'),
    score: named('FrameScore', "One frame's distances from the truth.", z.object(scores)).optional(),
  }),
);
export type TrackedFrame = z.infer<typeof frame>;

const dynamics = named(
  'Dynamics',
  'How objects move, come and go in one frame, as it was resolved.',
  z.object({
    motion: motionKind,
    motionSd: z.number().describe('The standard deviation of a step, or of the change in velocity.'),
    speedSd: z
      .number()
      .describe("That of a new object's velocity; 0 unless the motion is constant-velocity."),
    estimatedFrom: z
      .int()
      .describe('The number of first frames that any of those was estimated from; 0 if all were given.'),
    survival: z.number().describe('The probability that an object lasts.'),
    birth: z.number().nullable().describe('The expected new objects; null if that followed the detections.'),
    spawn: z.number().describe("Each object's expected offspring."),
    spawnSd: z.number().describe('The standard deviation of their offset.'),
  }),
);

export const trackResult = named(
  'TrackResult',
  'A changing population, followed through noisy detections by the PHD filter.',
  z.object({
    filter: trackFilter,
    particles: z.int().optional().describe('For the particle filter, the particles for each object.'),
    frames: z.array(frame).describe('In order.'),
    score: named(
      'TrackScore',
      'Means over the frames that have true positions.',
      z.object({
        frames: z.int().describe('The number of those frames.'),
        cutoff: z.number().describe('The distance beyond which two points are no pair.'),
        order: z.number().describe('The power that distances are taken to.'),
        ...scores,
      }),
    ).optional(),
    noise: noiseModel.describe("The detector's errors. Its ghosts are the clutter."),
    clutter: z.number().describe('The expected false detections in a frame.'),
    dynamics,
    window: z.string().describe('The window.'),
    seed: z.string().describe("The particle filter's seed."),
    warnings,
  }),
);
export type TrackResult = z.infer<typeof trackResult>;
