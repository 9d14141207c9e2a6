import { z } from 'zod';
import { MOTIONS } from '../../core/tracking/model.ts';
import { formula, noiseOptions } from '../noise/options.ts';
import { seed } from '../options.ts';
import { named } from '../shape.ts';

export const motionKind = named(
  'MotionKind',
  'Objects stay put, take independent normal steps, or keep a velocity that itself takes such steps.',
  z.enum(MOTIONS),
);

export const trackFilter = named(
  'TrackFilter',
  'gaussian is a Gaussian mixture, which needs one detection probability everywhere; particle does not.',
  z.enum(['gaussian', 'particle']),
);

export const trackOptions = named(
  'TrackOptions',
  "The detector's errors, how objects move, come and go, and how to filter and score.",
  z.strictObject({
    detection: z
      .number()
      .gt(0)
      .max(1)
      .optional()
      .describe('The probability that an object is detected in a frame.'),
    clutter: z
      .number()
      .min(0)
      .max(1e7)
      .optional()
      .describe('The expected number of false detections in a frame.'),
    noiseSd: z
      .number()
      .positive()
      .optional()
      .describe("A detection's error along each axis, as a standard deviation."),
    ...noiseOptions.pick({ noise: true, calibration: true, detectionTrend: true }).shape,
    clutterTrend: formula
      .optional()
      .describe("A formula in x and y that is added to the log of the clutter's rate."),
    motion: motionKind
      .optional()
      .describe(
        'Without it, random-walk if motionSd is given, and otherwise whichever predicts the first frames best.',
      ),
    motionSd: z
      .number()
      .min(0)
      .optional()
      .describe(
        "The standard deviation of one frame's step, or of its change in velocity. Without it, it is estimated.",
      ),
    speedSd: z
      .number()
      .positive()
      .optional()
      .describe(
        "For constant-velocity, that of a new object's velocity along each axis. Without it, it is estimated.",
      ),
    survival: z
      .number()
      .min(0)
      .max(1)
      .default(0.95)
      .describe('The probability that an object lasts one frame.'),
    birth: z
      .number()
      .min(0)
      .max(1e7)
      .optional()
      .describe(
        'The expected new objects in a frame. Without it, enough to keep up the number that the detections suggest.',
      ),
    initial: z
      .number()
      .min(0)
      .max(1e7)
      .optional()
      .describe(
        'The expected objects in the first frame. Without it, the number that its detections suggest.',
      ),
    spawn: z.number().min(0).max(10).default(0).describe("Each object's expected offspring in a frame."),
    spawnSd: z
      .number()
      .min(0)
      .optional()
      .describe("The standard deviation of their offset from it. Without it, three times the noise's."),
    frameStep: z
      .number()
      .positive()
      .default(1)
      .describe('How far the frame column advances in one frame. Every rate is for that long.'),
    gaps: named(
      'GapRule',
      'A frame that the data skip was not looked at (unobserved), or was looked at and had no detections (empty). The same goes for one that the truth skips.',
      z.enum(['unobserved', 'empty']),
    )
      .optional()
      .describe('What skipped frames mean. Without it, unobserved, with a warning.'),
    filter: trackFilter
      .optional()
      .describe('Without it, particle if the detection probability varies in space, and otherwise gaussian.'),
    particles: z
      .int()
      .min(50)
      .max(100_000)
      .optional()
      .describe('Particles for each object. Without it, 100 to 2,000, by the number of objects.'),
    prune: z
      .number()
      .min(0)
      .max(0.1)
      .default(1e-5)
      .describe('Parts of the intensity with no more weight than this join its even background.'),
    merge: z
      .number()
      .min(0)
      .max(10)
      .default(2)
      .describe('Parts within this many standard deviations are merged.'),
    gate: z
      .number()
      .min(2)
      .max(40)
      .default(6)
      .describe('A detection within this many standard deviations may come from a part.'),
    cutoff: z
      .number()
      .positive()
      .optional()
      .describe(
        "For OSPA and GOSPA, the distance beyond which two points are no pair. Without it, five times the noise's standard deviation.",
      ),
    order: z
      .number()
      .min(1)
      .max(10)
      .default(1)
      .describe('For OSPA and GOSPA, the power that distances are taken to.'),
    seed,
  }),
);
export type TrackOptions = z.infer<typeof trackOptions>;
