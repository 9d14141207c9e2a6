import type { OrientResult, PlaneEstimate } from '../analyses/index.ts';
import { quantileOfSorted } from '../core/diagnostics/quantile.ts';
import { chessboard, masonry, transformed, type Surface } from '../core/imaging/simulated.ts';
import type { Angles } from '../core/orientation/slope.ts';
import { unwrapped } from '../core/orientation/uncertainty.ts';
import { Rng } from '../core/random/rng.ts';
import { percent, type Finding } from './check.ts';
import {
  cameraFor,
  errorOf,
  lattice,
  photograph,
  projected,
  scatter,
  TABLE_ANGLES,
  TABLE_FOCAL,
} from './planes.ts';
import { analyseHere } from './studies.ts';

const SPACING = 0.05;
const [LATTICES, SCATTERS, WALLS, PACKED_WALLS] = [50, 500, 200, 20];

interface Trial {
  readonly truth: Angles;
  readonly result: OrientResult;
}

export function* checkOrientation(): Generator<Finding> {
  const rng = Rng.fromSeed('orientation');
  for (const truth of TABLE_ANGLES) {
    const trials = (length: number, points: typeof lattice): Trial[] =>
      Array.from({ length }, () => ({
        truth,
        result: analyseHere('orient', projected(points(SPACING, rng), truth), {
          focal: TABLE_FOCAL,
          simulations: 0,
        }),
      }));
    const [regular, poisson] = [trials(LATTICES, lattice), trials(SCATTERS, scatter)];
    const subject = `(${truth.slant}, ${truth.tilt})`;
    yield {
      subject: `${subject}, ${LATTICES} lattices`,
      measured: `${errors(regular, 'areas')}; composite ${errors(regular, 'composite')}`,
      expected: 'all within 1 degree',
      passed: regular.every(({ result }) => errorOf(result, truth) < 1),
    };
    yield {
      subject: `${subject}, ${SCATTERS} Poisson patterns`,
      measured: `${errors(poisson, 'composite')}; cover ${coverage(poisson).map(percent).join(', ')}`,
      expected: 'slant and tilt covered in 92 to 98 %',
      passed: coverage(poisson).every((share) => Math.abs(share - 0.95) <= 0.03),
    };
  }

  const walls = Array.from({ length: WALLS }, (_, k) => randomWall(rng, k < PACKED_WALLS));
  yield {
    subject: `${WALLS} rendered tilings and walls`,
    measured: `${errors(walls, 'areas')}; cover ${coverage(walls).map(percent).join(', ')}; composite ${errors(walls, 'composite')}; greedy ${errors(walls, 'greedy')}`,
    expected: 'all within 2 degrees',
    passed: walls.every(({ result, truth }) => errorOf(result, truth) < 2),
  };
}

/** With default options. If `isPacked`, the estimate by the method greedy is listed too. */
function randomWall(rng: Rng, isPacked: boolean): Trial {
  const size = { width: 800, height: 600 };
  const [side, fov] = [size.width / rng.between(7, 20), rng.between(40, 65)];
  const joint = side * rng.between(0.04, 0.12);
  const surfaces: Surface[] = [
    chessboard(side),
    masonry({ length: side, height: side, joint, bond: 0 }),
    masonry({ length: 1.4 * side, height: 0.5 * side, joint, bond: 0.5 }),
  ];
  const surface = transformed(surfaces[rng.index(3)], rng.uniform() < 0.5 ? 0 : rng.between(0, 180));
  const truth = { slant: rng.between(10, 50), tilt: rng.between(0, 360) };
  const data = photograph(size, cameraFor(size, fov), truth, surface, rng.between(0, 0.05));
  const result = analyseHere<OrientResult>('orient', data, { fov });
  if (isPacked)
    result.estimates.push(analyseHere<OrientResult>('orient', data, { fov, method: 'greedy' }).estimates[0]);
  return { truth, result };
}

function errors(trials: readonly Trial[], method: PlaneEstimate['method']): string {
  const sorted = Float64Array.from(
    trials.flatMap(({ result, truth }) =>
      result.estimates.filter((each) => each.method === method).map((each) => errorOf(each, truth)),
    ),
  ).sort();
  return `median ${quantileOfSorted(sorted, 0.5).toFixed(2)}, worst ${quantileOfSorted(sorted, 1).toFixed(2)}`;
}

function coverage(trials: readonly Trial[]): number[] {
  const holds = (interval: readonly number[] | null, value: number): boolean =>
    interval !== null && interval[0] <= value && value <= interval[1];
  return [
    trials.filter(({ result, truth }) => holds(result.slantInterval, truth.slant)),
    trials.filter(({ result, truth }) => holds(result.tiltInterval, unwrapped(truth.tilt, result.tilt))),
  ].map(({ length }) => length / trials.length);
}
