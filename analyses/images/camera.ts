import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { centreOf, type Bounds } from '../../core/geometry/points.ts';
import { rayOf, type Camera } from '../../core/imaging/camera.ts';
import { anglesOf, normalOf, RADIANS, type Slope } from '../../core/orientation/slope.ts';
import { named } from '../shape.ts';

/** An ordinary wide-angle lens, and the one that Didden's thesis assumes. */
const ASSUMED_FOV = 54;

export const cameraOptions = {
  fov: z.number().gt(0).lt(180).optional().describe('The field of view across the width, in degrees.'),
  focal: z
    .number()
    .positive()
    .optional()
    .describe(
      `The focal length in pixels. Without it or fov, that in the EXIF, or else a view of ${ASSUMED_FOV} degrees.`,
    ),
  principal: z
    .array(z.number())
    .length(2)
    .optional()
    .describe(
      'x and y of the principal point, where the optical axis meets the image. Without it, the middle.',
    ),
  distortion: z
    .array(z.number())
    .max(3)
    .default([])
    .describe("The lens's radial distortion: k1, and optionally k2 and k3."),
};
export type CameraOptions = z.infer<z.ZodObject<typeof cameraOptions>>;

export const cameraRecord = named(
  'Camera',
  'The camera that the angles assume.',
  z.object({
    focal: z.number().describe('The focal length, in the unit of the coordinates.'),
    fov: z.number().describe('The field of view across the width, in degrees.'),
    source: named('FocalSource', 'Where the focal length came from.', z.enum(['given', 'exif', 'assumed'])),
    principal: z.array(z.number()).describe('x and y of the principal point.'),
    distortion: z.array(z.number()).describe('The coefficients of radial distortion.'),
  }),
);
export type CameraRecord = z.infer<typeof cameraRecord>;

/** What every result says of a plane. */
export const orientationFields = {
  slant: z.number().describe('The angle between the surface and the image plane, in degrees.'),
  slantInterval: z.array(z.number()).nullable().describe('Its 95 % interval, if the method gives one.'),
  tilt: z
    .number()
    .describe(
      'The direction in which the texture is densest, in degrees anticlockwise from the right, with y up.',
    ),
  tiltInterval: z
    .array(z.number())
    .nullable()
    .describe('Its 95 % interval, which holds the estimate and so may pass below 0 or above 360.'),
  normal: z.array(z.number()).describe('The unit normal, with x right, y up and z towards the camera.'),
};

export function describeSlope(slope: Slope): { slant: number; tilt: number; normal: number[] } {
  return { ...anglesOf(slope), normal: normalOf(slope) };
}

/** `frame` is the whole image, and `used` the part that is analysed, throughout which the lens must make sense. */
export function resolveCamera(
  options: CameraOptions,
  frame: Bounds,
  used: Bounds,
  exifFocal?: number,
): CameraRecord {
  const { fov, focal: given, distortion } = options;
  if (fov !== undefined && given !== undefined) throw new InputError('give fov or focal, but not both');
  const half = (frame.x1 - frame.x0) / 2;
  const focalFor = (degrees: number): number => half / Math.tan((degrees * RADIANS) / 2);
  const known = fov === undefined ? given : focalFor(fov);
  const focal = known ?? exifFocal ?? focalFor(ASSUMED_FOV);
  const middle = centreOf(frame);
  const record: CameraRecord = {
    focal,
    fov: fov ?? (2 * Math.atan(half / focal)) / RADIANS,
    source: known ? 'given' : exifFocal ? 'exif' : 'assumed',
    principal: options.principal ?? [middle.x, middle.y],
    distortion,
  };
  if (given !== undefined && record.fov > 150) {
    throw new InputError(
      `focal is ${given}, a field of view of ${record.fov.toFixed(0)} degrees; give it in pixels (or the points' unit), not in millimetres`,
    );
  }
  const corners = [used.x0, used.x1].flatMap((x) =>
    [used.y0, used.y1].map((y) => rayOf(cameraOf(record), x, y)),
  );
  if (corners.some(({ x }) => Number.isNaN(x))) {
    throw new InputError(
      'distortion folds the image back on itself before its corners; check the coefficients and the focal length, or give a smaller window',
    );
  }
  return record;
}

export function cameraOf({ focal, principal: [x, y], distortion }: CameraRecord): Camera {
  return { focal, principal: { x, y }, distortion };
}

export function cameraWarnings({ source }: CameraRecord): string[] {
  if (source !== 'assumed') return [];
  return [
    `The focal length is unknown, so a field of view of ${ASSUMED_FOV} degrees was assumed. ` +
      'The slant depends on it, which the interval does not allow for; give --fov or --focal.',
  ];
}
