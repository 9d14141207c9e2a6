import type { Dataset } from '../core/dataset.ts';
import { isInputError } from '../core/errors.ts';
import { chessboard, dots, masonry, seenBy, type Surface } from '../core/imaging/simulated.ts';
import { sum } from '../core/numeric/arrays.ts';
import { degreesBetween, slopeOf } from '../core/orientation/slope.ts';
import { unwrapped } from '../core/orientation/uncertainty.ts';
import { Rng } from '../core/random/rng.ts';
import type { TextureResult } from '../analyses/texture/results.ts';
import { BOTTOM, simulatedPair, splitAt, TOP, warpedElsewhere } from '../analyses/texture/simulated.ts';
import { digits, percent, type Finding } from './check.ts';
import { analyseHere, sampleHere } from './studies.ts';

const bricks = (length: number, height: number, joint: number): Surface =>
  masonry({ length, height, joint, bond: 0.5 });
const WALL = bricks(60, 20, 4);
const TILES = masonry({ length: 32, height: 32, joint: 3, bond: 0 });
const DOTS = dots(24, 7);

/** The surface, the sides of the image and the training image, and the noise. */
const SPLITS: Record<string, [Surface, number, number, number]> = {
  'a wall': [WALL, 500, 300, 0.02],
  'a wall, noise sd 0.2': [WALL, 500, 300, 0.2],
  'small bricks, 200 pixels': [bricks(30, 12, 2), 200, 150, 0.02],
  'large bricks, 4 megapixels': [bricks(240, 80, 14), 2000, 900, 0.02],
  'square tiles': [TILES, 400, 300, 0.02],
  dots: [DOTS, 400, 300, 0.02],
};
const PLANES = 18;

/** The maps, the count, the orientation and the refusals, on simulated images. */
export function* checkTexture(): Generator<Finding> {
  for (const [name, [surface, side, trainingSide, noise]] of Object.entries(SPLITS)) {
    const data = simulatedPair(
      splitAt(side / 2, surface),
      { width: side, height: side },
      surface,
      trainingSide,
      { noise },
    );
    yield splitFinding(`split image of ${name}`, run(data));
  }
  yield* countFindings();
  yield* planeFindings();
  yield mismatchFinding();
}

function splitFinding(
  subject: string,
  { maps, rotationPeriod, coverage, orientation }: TextureResult,
): Finding {
  let [degrees, scale] = [0, 0];
  maps.rotation.forEach((rotation, k) => {
    const down = (Math.floor(k / maps.columns) + 0.5) / maps.rows;
    // Marks near the seam may straddle it.
    if (rotation === null || Math.abs(down - 0.5) < 0.08) return;
    const truth = down < 0.5 ? TOP : BOTTOM;
    const error = rotation - truth.rotation;
    degrees = Math.max(degrees, Math.abs(error - rotationPeriod * Math.round(error / rotationPeriod)));
    const errors = [(maps.scaleX[k] ?? NaN) - truth.scaleX, (maps.scaleY[k] ?? NaN) - truth.scaleY];
    scale = Math.max(scale, ...errors.map(Math.abs));
  });
  return {
    subject,
    measured: `worst cell ${digits(degrees, 2)} degrees and ${digits(scale, 2)} in scale; ${percent(coverage)} mapped; ${orientation ? 'a' : 'no'} plane`,
    expected: 'within 3 degrees and 0.07; 70 % mapped; no plane',
    passed: degrees < 3 && scale < 0.07 && coverage > 0.7 && !orientation,
  };
}

function* countFindings(): Generator<Finding> {
  const wall = bricks(30, 12, 2);
  const data = simulatedPair(splitAt(100, wall), { width: 200, height: 200 }, wall, 150);
  for (const settles of [true, false]) {
    const { draws } = sampleHere('texture', data, {
      warmup: 0,
      draws: 1000,
      ...(!settles && { repulsion: 0 }),
    });
    const [early, late] = [100, 900].map(
      (from) => sum(draws.map(([counts]) => sum(counts.subarray(from, from + 100)))) / (100 * draws.length),
    );
    yield {
      subject: `the count ${settles ? 'with' : 'without'} repulsion`,
      measured: `${digits(early, 3)} in iterations 101 to 200, ${digits(late, 3)} in 901 to 1000`,
      expected: settles ? 'within 10 %' : 'up by half or more',
      passed: settles ? Math.abs(late / early - 1) < 0.1 : late > 1.5 * early,
    };
  }
}

function* planeFindings(): Generator<Finding> {
  const rng = Rng.fromSeed('texture', 'planes');
  const camera = { focal: 590, principal: { x: 300, y: 225 }, distortion: [] };
  const outcomes = Array.from({ length: PLANES }, (_, k) => {
    const truth = { slant: 10 + (40 * k) / (PLANES - 1), tilt: rng.between(0, 360) };
    const [surface, slope] = [[WALL, TILES, DOTS][k % 3], slopeOf(truth)];
    const turned = warpedElsewhere(surface, { scaleX: 0.8, scaleY: 0.8, rotation: rng.between(0, 180) });
    const data = simulatedPair(seenBy(camera, slope, turned), { width: 600, height: 450 }, surface, 300, {
      seed: `${k}`,
    });
    const { orientation } = run(data, { focal: camera.focal });
    if (!orientation) return { error: Infinity, held: 0 };
    const holds = (interval: number[] | null, value: number): number =>
      Number(interval !== null && interval[0] <= value && value <= interval[1]);
    const { slantInterval, tiltInterval, tilt } = orientation;
    return {
      error: degreesBetween(slopeOf(orientation), slope),
      held: holds(slantInterval, truth.slant) + holds(tiltInterval, unwrapped(truth.tilt, tilt)),
    };
  });
  const errors = outcomes.map(({ error }) => error).sort((a, b) => a - b);
  yield {
    subject: `${PLANES} walls, tilings and dotted planes, slanted by 10 to 50 degrees`,
    measured: `the normal is off by ${digits(errors[PLANES / 2], 2)} degrees in the median, and ${digits(errors[PLANES - 1], 2)} at worst`,
    expected: 'within 2 degrees',
    passed: errors[PLANES - 1] < 2,
  };
  const held = sum(outcomes.map((outcome) => outcome.held));
  yield {
    subject: 'their 95 % intervals of slant and tilt',
    measured: `${held} of ${2 * PLANES} hold the truth`,
    expected: 'at least 85 %',
    passed: held >= 0.85 * 2 * PLANES,
  };
}

function mismatchFinding(): Finding {
  const surfaces = [WALL, DOTS, chessboard(25)];
  const pairs = surfaces.flatMap((training) =>
    [...surfaces, TILES, () => 0.5].filter((seen) => seen !== training).map((seen) => [seen, training]),
  );
  const caught = pairs.filter(([seen, training]) => {
    const turned = warpedElsewhere(seen, { scaleX: 0.8, scaleY: 0.8, rotation: 20 });
    try {
      const { warnings } = run(simulatedPair(turned, { width: 300, height: 300 }, training, 300));
      return warnings.some((warning) => warning.includes('matches poorly'));
    } catch (error) {
      if (isInputError(error)) return true;
      throw error;
    }
  });
  return {
    subject: 'a training image of another texture',
    measured: `${caught.length} of ${pairs.length} refused or warned of`,
    expected: 'all',
    passed: caught.length === pairs.length,
  };
}

function run(data: Dataset, given: object = {}): TextureResult {
  return analyseHere('texture', data, given);
}
