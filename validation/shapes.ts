import type { ShapeFound, ShapesResult } from '../analyses/shapes/results.ts';
import type { Size } from '../core/imaging/picture.ts';
import type { Plane } from '../core/imaging/plane.ts';
import { sum } from '../core/numeric/arrays.ts';
import { Rng } from '../core/random/rng.ts';
import { covers, degreesOf, radiusOf, shapeOf, type Shape } from '../core/shapes/shape.ts';
import { network, renderShapes, scatter, type Lighting, type Scatter } from '../core/shapes/simulated.ts';
import { digits, percent, type Finding } from './check.ts';
import { imageData } from './planes.ts';
import { analyseHere } from './studies.ts';

type Scene = Scatter & Lighting & Partial<Size> & { readonly seeds?: number };

const SEEDS = 3;
const SIZE = { width: 640, height: 480 };
const MIXED: Scene = { circles: 40, rectangles: 40, radius: [6, 14], noise: 0.03 };
const SCENES: Record<string, Scene> = {
  'discs and rectangles': MIXED,
  'without noise': { ...MIXED, noise: 0 },
  dark: { ...MIXED, ground: 0.8, contrast: [-0.5, -0.5] },
  'five objects': { ...MIXED, circles: 3, rectangles: 2, radius: [15, 40] },
  'radii of 3 to 4': { ...MIXED, circles: 150, rectangles: 150, radius: [3, 4], gap: 1 },
  'radii of 3 to 100': { ...MIXED, radius: [3, 100], aspect: [1, 2], gap: 1, width: 2000, height: 1500 },
  squares: { ...MIXED, aspect: [1, 1] },
  'long rectangles': { ...MIXED, circles: 0, radius: [3, 6], aspect: [5, 15] },
  'touching discs': { ...MIXED, circles: 330, rectangles: 0, radius: [10, 14], gap: 0 },
  overlapping: { ...MIXED, circles: 90, rectangles: 70, radius: [8, 14], gap: -0.3 },
  'cut by the border': { ...MIXED, circles: 25, rectangles: 25, radius: [12, 22], isCut: true },
  'noise of half the contrast': { ...MIXED, ground: 0.35, contrast: [0.3, 0.3], noise: 0.15 },
  blurred: { ...MIXED, radius: [8, 14], blur: 2.5, gap: 0.8 },
  'uneven light and contrast': { ...MIXED, contrast: [0.15, 0.7], shading: 0.6, noise: 0.02 },
  'fine texture': { ...MIXED, noise: 0.01, texture: { sd: 0.04, scale: 1.5 } },
  'coarse texture': { ...MIXED, circles: 10, rectangles: 10, noise: 0.01, texture: { sd: 0.05, scale: 8 } },
  '2,000 objects': {
    ...MIXED,
    seeds: 1,
    circles: 1000,
    rectangles: 1000,
    radius: [4, 10],
    width: 2000,
    height: 1500,
  },
  '25 megapixels': {
    ...MIXED,
    seeds: 1,
    circles: 200,
    rectangles: 200,
    radius: [20, 80],
    blur: 3,
    width: 6000,
    height: 4200,
  },
};
const NETWORKS = {
  'straight lines': { width: 2, bend: 0 },
  'curved lines': { width: 1.5, bend: 0.015 },
  'curved bands': { width: 9, bend: 0.008 },
};
const BLANKS: Record<string, (rng: Rng) => Plane> = {
  blank: (rng) => renderShapes(SIZE, [], {}, rng),
  'smooth noise': (rng) => renderShapes(SIZE, [], { ground: 0.5, texture: { sd: 0.1, scale: 6 } }, rng),
  shaded: (rng) => renderShapes(SIZE, [], { ground: 0.9, shading: 0.8 }, rng),
  noise: (rng) => renderShapes({ width: 2000, height: 1500 }, [], { ground: 0.5, noise: 0.15 }, rng),
};

export function* checkShapes(): Generator<Finding> {
  for (const name of Object.keys(SCENES)) yield checkScene(name);
  for (const [name, settings] of Object.entries(NETWORKS)) yield checkNetwork(name, settings);
  for (const [name, draw] of Object.entries(BLANKS)) {
    const counts = seeded(name, SEEDS, (rng) => extracted(draw(rng)).count);
    yield {
      subject: name,
      measured: `${counts.join(', ')} shapes`,
      expected: 'none',
      passed: sum(counts) === 0,
    };
  }
}

function checkScene(name: string): Finding {
  const scene = { ...SIZE, ...SCENES[name] };
  const runs = seeded(name, scene.seeds ?? SEEDS, (rng) => {
    const truth = scatter(scene, scene, rng);
    return { truth, found: extracted(renderShapes(scene, truth, scene, rng)).shapes };
  });
  const worst = Math.max(...runs.map(({ truth, found }) => Math.abs(found.length / truth.length - 1)));
  const pairs = runs.flatMap(({ truth, found }) => matches(truth, found));
  const right = pairs.length / sum(runs.map(({ truth }) => truth.length));
  const whole = pairs.filter(([, { cut }]) => !cut);
  const place = rms(whole.map(([shape, { x, y }]) => Math.hypot(x - shape.x, y - shape.y)));
  const size = rms(
    whole.map(([shape, { radius, width }]) => (radius ?? (width ?? NaN) / 2) - radiusOf(shape)),
  );
  const angle = rms(
    whole.flatMap(([shape, found]) =>
      found.angle === null ? [] : [((found.angle - degreesOf(shape) + 225) % 90) - 45],
    ),
  );
  return {
    subject: name,
    measured:
      `count off by at most ${percent(worst)}; ${percent(right)} found as their kind; ` +
      `RMS errors ${digits(place, 2)} px in place, ${digits(size, 2)} px in radius, ${digits(angle, 2)} degrees`,
    expected: 'within 5 %; at least 95 %',
    passed: worst <= 0.05 && right >= 0.95,
  };
}

function checkNetwork(name: string, { width, bend }: { width: number; bend: number }): Finding {
  const runs = seeded(name, SEEDS, (rng) => {
    const truth = network(SIZE, 6, width, bend, rng);
    const strips = extracted(renderShapes(SIZE, truth, { noise: 0.04 }, rng))
      .shapes.filter(({ kind }) => kind === (width < 3 ? 'line' : 'band'))
      .map(({ x, y, length, width, angle }) =>
        shapeOf('strip', x, y, (length ?? 0) / 2, (width ?? 0) / 2, (-(angle ?? 0) * Math.PI) / 180),
      );
    return { covered: shareOn(truth, strips), right: shareOn(strips, truth) };
  });
  const [covered, right] = [runs.map((run) => run.covered), runs.map((run) => run.right)].map((shares) =>
    Math.min(...shares),
  );
  return {
    subject: name,
    measured: `at least ${percent(covered)} of the network covered, and ${percent(right)} of the pieces on it`,
    expected: 'at least 85 %; at least 95 %',
    passed: covered >= 0.85 && right >= 0.95,
  };
}

/** With default options. */
function extracted(plane: Plane): ShapesResult {
  return analyseHere('shapes', imageData(plane), {});
}

function seeded<T>(name: string, count: number, run: (rng: Rng) => T): T[] {
  return Array.from({ length: count }, (_, seed) => run(Rng.fromSeed(name, seed)));
}

/** A true shape is found by one of its kind within half its radius; or, if the border cuts it, anywhere inside it. */
function matches(truth: readonly Shape[], found: readonly ShapeFound[]): [Shape, ShapeFound][] {
  return truth.flatMap((shape): [Shape, ShapeFound][] => {
    const match = found.find(
      ({ kind, x, y, cut }) =>
        kind === shape.form &&
        (cut ? covers(shape, x, y) : Math.hypot(x - shape.x, y - shape.y) < radiusOf(shape) / 2),
    );
    return match ? [[shape, match]] : [];
  });
}

/** The share of the strips whose centres are within a pixel of the others. */
function shareOn(strips: readonly Shape[], others: readonly Shape[]): number {
  const widened = others.map((shape) => ({ ...shape, along: shape.along + 1, across: shape.across + 1 }));
  return strips.filter(({ x, y }) => widened.some((shape) => covers(shape, x, y))).length / strips.length;
}

function rms(values: readonly number[]): number {
  return Math.sqrt(sum(values.map((value) => value * value)) / Math.max(1, values.length));
}
