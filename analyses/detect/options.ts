import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { channel, polarity, windowOption } from '../images/choice.ts';
import { checkEdgeOptions, edgeOptions } from '../images/edges.ts';
import { named } from '../shape.ts';

export const METHODS = ['blobs', 'neighbourhood', 'voronoi'] as const;
export type Method = (typeof METHODS)[number];

/** Algorithm 6.3 compares each point with every candidate. */
export const MAX_VORONOI_COUNT = 20_000;

export const detectOptions = named(
  'DetectOptions',
  'How to find the points.',
  z.strictObject({
    method: named(
      'DetectMethodChoice',
      'blobs finds spots such as bundles, cells and crowns; neighbourhood and voronoi find what edges enclose, such as tiles; auto takes neighbourhood for a tiling, and otherwise blobs.',
      z.enum(['auto', ...METHODS]),
    ).default('auto'),
    window: windowOption,
    outline: named(
      'OutlineChoice',
      'auto takes the outline of a specimen on a plain background as the window, if there is one and no window is given; none never does.',
      z.enum(['auto', 'none']),
    ).default('auto'),
    pixelSize: z
      .number()
      .positive()
      .optional()
      .describe("A pixel's side in your unit of length, in which the dataset then is. Without it, 1."),
    channel: channel
      .optional()
      .describe(
        'The colour to look at. Without it, vegetation for blobs among much green, and otherwise contrast.',
      ),
    polarity: polarity
      .optional()
      .describe('Whether blobs are light or dark. Without it, chosen from the image.'),
    size: z
      .number()
      .min(3)
      .max(100_000)
      .optional()
      .describe("A typical blob's diameter, in pixels. Without it, chosen from the image."),
    threshold: z
      .number()
      .positive()
      .max(2)
      .optional()
      .describe('The least contrast of a blob, with black 0 and white 1. Without it, chosen from the image.'),
    ...edgeOptions,
    count: z
      .int()
      .min(1)
      .max(MAX_VORONOI_COUNT)
      .optional()
      .describe('The number of points for voronoi. Without it, as many as neighbourhood finds.'),
  }),
);
export type DetectOptions = z.infer<typeof detectOptions>;

const EDGE_METHODS: readonly Method[] = ['neighbourhood', 'voronoi'];
const APPLIES_TO: Partial<Record<keyof DetectOptions, readonly Method[]>> = {
  polarity: ['blobs'],
  size: ['blobs'],
  threshold: ['blobs'],
  smoothing: EDGE_METHODS,
  median: EDGE_METHODS,
  edgeThreshold: EDGE_METHODS,
  neighbourhood: EDGE_METHODS,
  count: ['voronoi'],
};

/** An option that only some methods take settles an automatic choice, so that none is ignored. */
export function completeDetect(options: DetectOptions): DetectOptions {
  checkEdgeOptions(options);
  const given = Object.entries(APPLIES_TO).filter(
    ([name]) => options[name as keyof DetectOptions] !== undefined,
  );
  const implied = given.at(-1)?.[1][0] ?? 'auto';
  const method = options.method === 'auto' ? implied : options.method;
  for (const [name, methods] of given) {
    if (!methods.includes(method as Method)) {
      throw new InputError(
        `${name} applies to the method ${methods.join(' or ')}, but the method is ${method}`,
      );
    }
  }
  return { ...options, method };
}
