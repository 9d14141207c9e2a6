import { z } from 'zod';
import { cameraRecord, orientationFields } from '../images/camera.ts';
import { imageFields } from '../images/choice.ts';
import { curve, posterior, sampledFields } from '../results.ts';
import { named } from '../shape.ts';

const numbers = z.array(z.number());

const boxFields = {
  x0: z.number().describe('The left edge, in pixels.'),
  x1: z.number().describe('The right edge.'),
  y0: z.number().describe('The top edge.'),
  y1: z.number().describe('The bottom edge.'),
};

const maps = named(
  'TextureMaps',
  'The posterior median of the marks over the middle of each cell of a grid, in rows from the top. A cell is null where marks too rarely cover it.',
  z.object({
    ...boxFields,
    columns: z.int().describe('The cells in each row.'),
    rows: z.int().describe('The number of rows.'),
    coverage: numbers.describe('The share of draws in which a mark covers the cell.'),
    scaleX: curve.describe("The stretch along the training image's x axis."),
    scaleY: curve.describe('The stretch across that axis.'),
    rotation: curve.describe('The turn of that axis, in degrees anticlockwise as seen.'),
    shear: curve.describe("The lean of the training image's y axis, top to the right, as a tangent."),
    scatter: curve.describe(
      'The median distance of a mark from these, over log scales, radians and shear together.',
    ),
  }),
);
export type TextureMaps = z.infer<typeof maps>;

const tile = named(
  'TextureTile',
  'A part of the image that has chains of its own.',
  z.object({
    ...boxFields,
    count: posterior.describe('The number of points.'),
    size: posterior.describe('The mean over its marks of the root of scaleX times scaleY; 0 with no marks.'),
    residualSd: posterior.describe(
      "The standard deviation under one mark, as a share of the image's contrast.",
    ),
    correlation: z
      .number()
      .nullable()
      .describe('The mean correlation of a mark with its pixels, if it has marks.'),
    converged: z.boolean().describe('Whether its count, size and residualSd have converged.'),
  }),
);
export type TextureTile = z.infer<typeof tile>;

const orientation = named(
  'TextureOrientation',
  'The plane on which the marks would all be alike.',
  z.object({
    ...orientationFields,
    misfit: z.number().describe("The marks' typical departure from that plane, as a share of their size."),
  }),
);
export type TextureOrientation = z.infer<typeof orientation>;

export const textureResult = named(
  'TextureResult',
  'Marked points over an image, maps of their marks, and the plane that they lie on.',
  z.object({
    ...imageFields,
    training: z.string().describe("The training image's name."),
    atomSize: z.number().describe("An atom's diameter, in the training image's pixels."),
    pixelsPerSample: z.number().describe("The width of the chains' working pixels, in the image's own."),
    rotationPeriod: z
      .number()
      .describe(
        'The turn, in degrees, after which the texture looks the same. Rotations are known only up to it.',
      ),
    x: numbers.describe("Each point's x in pixels, in one late draw."),
    y: numbers.describe('Its y, down from the top.'),
    scaleX: numbers.describe("Its mark's stretch along the training image's x axis."),
    scaleY: numbers.describe('Its stretch across that axis.'),
    rotation: numbers.describe('Its turn, after the stretch and shear, in degrees anticlockwise as seen.'),
    shear: numbers.describe('Its lean, top to the right, as a tangent.'),
    atoms: named(
      'TextureAtoms',
      'For each point, the disc of the training image that marks it.',
      z.object({
        x: numbers.describe("The disc's centre's x, in the training image's pixels."),
        y: numbers.describe('Its y.'),
        turn: numbers.describe(
          "The multiple of rotationPeriod by which it is turned before its mark's stretch.",
        ),
      }),
    ).describe('Where each mark was cut from.'),
    maps: maps.describe('Maps of the marks.'),
    coverage: z.number().describe("The share of the window's cells that the maps give values for."),
    disagreement: z
      .number()
      .nullable()
      .describe(
        'The distance, as for `scatter`, within which the maps of two halves of the chains agree in 95 % of cells. One chain is split in two.',
      ),
    correlation: z
      .number()
      .nullable()
      .describe('The mean correlation of a mark with its pixels, if there are marks.'),
    detailCorrelation: z
      .number()
      .nullable()
      .describe('The median correlation in finer detail than the marks were fitted to.'),
    orientation: orientation.nullable().describe("The surface's orientation, if the marks fit one plane."),
    noOrientationReason: z.string().nullable().describe('Why there is no orientation, if there is none.'),
    camera: cameraRecord,
    tiles: z.array(tile).describe('The tiles, in rows from the top.'),
    ...sampledFields,
    chains: z.int().describe('The number of chains, over all tiles.'),
  }),
);
export type TextureResult = z.infer<typeof textureResult>;
