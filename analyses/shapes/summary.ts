import type { Size } from '../../core/imaging/picture.ts';
import { pixelBox } from '../../core/imaging/plane.ts';
import type { Fit } from '../../core/shapes/data-term.ts';
import { measured } from '../../core/shapes/measure.ts';
import { networkLengthOf } from '../../core/shapes/network-length.ts';
import {
  boundsOf,
  degreesOf,
  halfLengthOf,
  kindOf,
  radiusOf,
  unpacked,
  type Kind,
  type Shape,
} from '../../core/shapes/shape.ts';
import type { Draws, Kept } from '../analysis.ts';
import { recordOf } from '../draws.ts';
import { frameOf, givenWindow, imagesOf, oneImage } from '../images/choice.ts';
import { readState } from '../stepping.ts';
import { agreementWarnings } from './agreement.ts';
import { dataTermOf, readChain } from './engine.ts';
import { mapsOf } from './maps.ts';
import type { ShapesJob } from './plan.ts';
import type { ShapeFound, ShapesResult } from './results.ts';

/** Of a shape's weight. Where the median shape gains less, outlines are vague or of another form. */
const POOR_GAIN = 0.3;

export function summarizeShapes(job: ShapesJob, draws: Draws, final: boolean, kept?: Kept): ShapesResult {
  const { data, options, plan } = job;
  const image = oneImage(imagesOf(data), options.image);
  const window = givenWindow(image, options.window);
  const placed = (shape: Shape): Shape => ({ ...shape, x: shape.x + plan.box.x0, y: shape.y + plan.box.y0 });
  const isWanted = (shape: Shape): boolean => window?.contains(placed(shape).x, placed(shape).y) ?? true;

  const chains = (kept?.states ?? []).map((state) => {
    const { energy, shapes } = readChain(readState(state).next);
    return { energy, shapes: shapes.filter(isWanted) };
  });
  const annealings = chains.map(({ energy, shapes }) => ({
    count: shapes.length,
    networkLength: networkLengthOf(shapes.map(placed), image),
    energy,
  }));
  const best = chains.toSorted((a, b) => a.energy - b.energy).at(0) ?? { energy: 0, shapes: [] };
  const term = dataTermOf(job);
  const fits = best.shapes
    .map((shape) => ({ ...term.fit(shape), shape: placed(final ? measured(term, shape) : shape) }))
    .sort((a, b) => a.shape.y - b.shape.y);
  const shapes = fits.map(({ shape }) => shape);

  const countOf = (kind: Kind): number => shapes.filter((shape) => kindOf(shape) === kind).length;
  const objects = chains.map((chain) => chain.shapes.filter(({ form }) => form !== 'strip').length);
  const doubts = agreementWarnings(annealings, objects, draws);
  return {
    image: image.name,
    width: image.width,
    height: image.height,
    window: options.window ?? image.window ?? null,
    count: shapes.length,
    counts: {
      circle: countOf('circle'),
      rectangle: countOf('rectangle'),
      band: countOf('band'),
      line: countOf('line'),
    },
    networkLength: networkLengthOf(shapes, image),
    shapes: fits.map((fit) => toFound(fit, image)),
    maps: mapsOf(
      shapes,
      pixelBox(image, (window ?? frameOf(image)).bounds),
      (shape) => shape.form !== 'strip' && isCut(shape, image),
    ),
    energy: best.energy,
    annealings,
    settings: settingsOf(job),
    exact: false,
    converged: doubts.length === 0,
    warnings: [
      ...data.warnings,
      ...(final ? fitWarnings(fits) : []),
      ...plan.warnings,
      ...(final ? doubts : []),
    ],
    ...recordOf(options.seed, draws),
  };
}

function toFound({ shape, energy }: Fit, image: Size): ShapeFound {
  const isCircle = shape.form === 'circle';
  return {
    kind: kindOf(shape),
    x: shape.x,
    y: shape.y,
    radius: isCircle ? radiusOf(shape) : null,
    length: isCircle ? null : 2 * halfLengthOf(shape),
    width: isCircle ? null : 2 * radiusOf(shape),
    angle: isCircle ? null : degreesOf(shape),
    energy,
    cut: isCut(shape, image),
  };
}

function isCut(shape: Shape, { width, height }: Size): boolean {
  const { x0, x1, y0, y1 } = boundsOf(shape);
  return x0 < 0 || y0 < 0 || x1 > width || y1 > height;
}

function settingsOf({ options, plan }: ShapesJob): ShapesResult['settings'] {
  const { sign, kinds, minRadius, maxRadius, maxLength, level, noise } = plan.model;
  const { channel, threshold, overlap, attraction, alignment } = options;
  return {
    channel,
    polarity: sign > 0 ? 'light' : 'dark',
    kinds: [...kinds],
    minRadius,
    maxRadius,
    maxLength,
    threshold,
    overlap,
    attraction,
    alignment,
    reduction: 2 ** level,
    noise,
    candidates: unpacked(plan.candidates).length,
  };
}

function fitWarnings(fits: readonly Fit[]): string[] {
  if (fits.length === 0)
    return ['No shapes were found: nothing of these kinds and sizes stands out from the noise.'];
  const poor = fits.filter(({ energy, weight }) => -energy < POOR_GAIN * weight).length;
  if (2 * poor <= fits.length) return [];
  return [
    `${poor} of the ${fits.length} shapes fit poorly: the objects may be faint, crowded or of another form. Check them against the image.`,
  ];
}
