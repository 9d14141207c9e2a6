import { z } from 'zod';
import { MAX_MEGAPIXELS } from '../image/read.ts';
import { MAX_PART_BYTES } from './limits.ts';

/**
 * The JSON files of a project's archive, which docs/exports.md describes. A new field must be optional, and a change
 * that an older reader would misread needs a new version.
 */

export const FORMAT = 'stipple-project';
export const VERSION = 1;
export const MANIFEST = 'manifest.json';

const text = z.string().refine((value) => !value.includes('\0'), 'must not hold a NUL character');
const count = z.int32().min(0);
const instant = z.iso.datetime();
const name = text.min(1);
/** Taken as it is, as a copy could lose a key or its place. */
const object = z.custom<object>(
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
  'must be an object',
);

export const manifestHeader = z.object({ format: z.literal(FORMAT), version: z.int().min(1) });

export const manifestDocument = manifestHeader.extend({
  release: text,
  exportedAt: instant,
  project: z.object({ name }),
  /** The SHA-256 of every other file, by its path. */
  files: z.record(z.string(), z.hash('sha256')),
});

const picture = z
  .object({
    name,
    width: count.min(1),
    height: count.min(1),
    channels: z.literal([1, 3]),
    bits: z.literal([8, 16]),
  })
  .refine(({ width, height }) => width * height <= MAX_MEGAPIXELS * 1e6, {
    error: `is over the limit of ${MAX_MEGAPIXELS} megapixels`,
  });

export const datasetDocument = z.object({
  id: z.guid(),
  name,
  sha256: z.hash('sha256'),
  description: text,
  simulated: z.boolean(),
  yDown: z.boolean(),
  warnings: z.array(text),
  previousId: z.guid().nullable(),
  version: count.min(1),
  createdAt: instant,
  patterns: z.array(
    z.object({
      name: text,
      group: text.nullable(),
      window: text,
      frame: z.number().optional(),
      pointCount: count,
      hasBackdrop: z.boolean(),
    }),
  ),
  images: z.array(
    picture.safeExtend({
      group: text.nullable(),
      window: text.optional(),
      focal: z.number().positive().optional(),
    }),
  ),
});

export const backdropDocument = z.object({
  name: text,
  width: count.min(1),
  height: count.min(1),
  pixelSize: z.number().positive(),
  preview: z.string().regex(/^data:image\/jpeg;base64,[A-Za-z0-9+/=]*$/, 'must be a JPEG data URL'),
});

const partBytes = count.max(MAX_PART_BYTES);
const doublesBytes = partBytes.multipleOf(Float64Array.BYTES_PER_ELEMENT);

const chain = z.object({
  iteration: count,
  checkpointBytes: partBytes,
  segments: z.array(
    z.object({ drawCount: count.min(1), columnBytes: doublesBytes, recordBytes: doublesBytes.nullable() }),
  ),
});

export const runDocument = z.object({
  id: z.guid(),
  name,
  analysis: text,
  datasetId: z.guid().nullable(),
  rerunOfId: z.guid().nullable(),
  options: object,
  /** Null until the run is planned. An analysis that has nothing to resolve plans null, so the plan is wrapped. */
  planned: z.object({ plan: z.unknown() }).nullable(),
  release: text.nullable(),
  backend: z.enum(['cpu', 'gpu']).nullable(),
  requestedBackend: z.enum(['cpu', 'gpu', 'auto']).default('cpu'),
  adapters: z.array(text).default([]),
  status: z.enum(['QUEUED', 'RUNNING', 'PAUSED', 'COMPLETED', 'CANCELLED', 'FAILED']),
  error: text.nullable(),
  errorIsInput: z.boolean(),
  warmup: count,
  target: count,
  forecast: count,
  createdAt: instant,
  finishedAt: instant.nullable(),
  chains: z.array(chain),
  summary: z.object({ drawsPerChain: count, final: z.boolean(), updatedAt: instant }).nullable(),
  pictures: z.array(picture),
});

export const resultDocument = object;

export const tracesDocument = z.array(
  z.object({
    group: z.string().nullable(),
    parameter: z.string(),
    draws: z.array(count),
    chains: z.array(z.array(z.number().nullable())),
  }),
);

export const logDocument = z.array(
  z.object({
    at: instant,
    userName: text,
    action: text,
    deed: text,
    subjectType: z.enum(['Dataset', 'Run']),
    subjectId: text,
    subjectName: text.nullable(),
  }),
);

export type Manifest = z.infer<typeof manifestDocument>;
export type ArchivedPicture = z.infer<typeof picture>;
export type ArchivedDataset = z.infer<typeof datasetDocument>;
export type ArchivedRun = z.infer<typeof runDocument>;
