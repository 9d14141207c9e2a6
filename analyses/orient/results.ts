import { z } from 'zod';
import { cameraRecord, orientationFields } from '../images/camera.ts';
import { imageFields } from '../images/choice.ts';
import { edgeRecord } from '../images/edges.ts';
import { points, posterior, sampledFields, warnings } from '../results.ts';
import { named } from '../shape.ts';
import { METHODS } from './options.ts';

const method = named('OrientMethod', 'How an orientation was found.', z.enum(METHODS));

const planeEstimate = named(
  'PlaneEstimate',
  'The orientation by one method.',
  z.object({
    method,
    ...orientationFields,
    count: z.int().describe('The elements or points that it rests on.'),
  }),
);
export type PlaneEstimate = z.infer<typeof planeEstimate>;

const sensitivity = named(
  'NeighbourhoodEstimate',
  'The composite estimate at one size of neighbourhood. With too few points there is none.',
  z.object({
    neighbourhood: z.number().describe('k1, in pixels.'),
    count: z.int().describe('The points that it finds.'),
    slant: z.number().nullable().describe('In degrees.'),
    tilt: z.number().nullable().describe('In degrees.'),
  }),
);

const areas = named(
  'ElementAreas',
  "The areas behind the method areas: the image's elements, or the Voronoi cells of points.",
  z.object({
    ...points.shape,
    area: z
      .array(z.number())
      .describe('Each area as it is seen, without distortion, in the square of the unit.'),
    recession: z
      .array(z.number())
      .describe('How far each is along the tilt from the optical axis, in the unit.'),
    planeArea: z.array(z.number()).describe('Each area as it would be if the surface faced the camera.'),
    used: z.array(z.boolean()).describe('Whether each is of a common size, and not a stray.'),
    sizes: z.int().describe('The number of common sizes.'),
    sd: z.number().describe('The standard deviation of log area on the plane, within a size.'),
  }),
);

const ratioCheck = named(
  'LikelihoodRatioCheck',
  "The points' composite log-likelihood over those of Poisson patterns simulated from the composite estimate.",
  z.object({
    simulations: z.int().describe('The number of patterns.'),
    q025: z.number().describe('The 2.5 % quantile of the ratio.'),
    median: z.number().describe('Its median, which is near 1 if the model holds.'),
    q975: z.number().describe('Its 97.5 % quantile.'),
    pValue: z.number().describe('Two-sided.'),
  }),
);

const packing = named(
  'GreedyPacking',
  'The hard-core pattern of the method greedy, and its exponential scaling.',
  z.object({
    ...points.shape,
    radius: z.number().describe('The hard core, in pixels where the scale is 1.'),
    eta1: z.number().describe('The gradient of log scale along x, per pixel.'),
    eta2: z.number().describe('That along y, which runs down.'),
  }),
);

export const orientResult = named(
  'OrientResult',
  'The orientation of a textured plane.',
  z.object({
    ...orientationFields,
    method: method.describe('The method behind these angles.'),
    estimates: z.array(planeEstimate).describe('Every method that was tried, that one first.'),
    camera: cameraRecord,
    ...z.object(imageFields).partial().shape,
    window: z.string().describe('The region that was used.'),
    yDown: z.boolean().describe("Whether this result's coordinates have y down."),
    points: points.describe('The points, or the centres of the elements.'),
    areas: areas.optional(),
    edges: edgeRecord.optional(),
    sensitivity: z.array(sensitivity).describe('For an image, the composite estimate against k1.'),
    check: ratioCheck.optional(),
    packing: packing.optional(),
    parameters: named(
      'OrientParameters',
      'The posterior of the method exchange. Lengths are in focal lengths.',
      z.object({
        slant: posterior.describe('In degrees.'),
        tilt: posterior.describe('In degrees.'),
        beta: posterior.describe('The rate.'),
        gamma: posterior.describe('The strength of repulsion, from 0 (a hard core) to 1 (none).'),
        radius: posterior.describe('Its range.'),
      }),
    ).optional(),
    ...z.object(sampledFields).partial().shape,
    warnings,
  }),
);
export type OrientResult = z.infer<typeof orientResult>;
