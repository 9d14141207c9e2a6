import { expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import {
  DRIFT,
  expectNear,
  filterOf,
  modelWith,
  numbersOf,
  pairsOf,
  pointsOf,
  SKEWED,
  STATIC,
  total,
  WALK,
} from './fixtures/cases.ts';

const transposed = (a) => a[0].map((_, j) => a.map((row) => row[j]));
const times = (...factors) =>
  factors.reduce((a, b) => a.map((row) => b[0].map((_, j) => total(row.map((value, k) => value * b[k][j])))));
const plus = (a, b, sign = 1) => a.map((row, i) => row.map((value, j) => value + sign * b[i][j]));
const inverse = ([[a, b], [c, d]]) =>
  [
    [d, -b],
    [-c, a],
  ].map((row) => row.map((value) => value / (a * d - b * c)));
/** The same matrix for each axis, in the order x, y, and then their velocities. */
const bothAxes = (a) =>
  a.flatMap((row) => [row.flatMap((value) => [value, 0]), row.flatMap((value) => [0, value])]);

function matricesOf({ kind, sd }, t) {
  const q = sd * sd;
  const [F, Q, H] =
    kind === 'constant-velocity'
      ? [
          [
            [1, t],
            [0, 1],
          ],
          [
            [(q * t ** 3) / 3, (q * t ** 2) / 2],
            [(q * t ** 2) / 2, q * t],
          ],
          [[1, 0]],
        ]
      : [[[1]], [[q * t]], [[1]]];
  return { F: bothAxes(F), Q: bothAxes(Q), H: bothAxes(H) };
}

it.each([STATIC, WALK, DRIFT])(
  'is a Kalman filter for one certain target, with $kind motion and gaps',
  (motion) => {
    const { mu1, mu2, sigma1, sigma2, rho } = SKEWED;
    const R = [
      [sigma1 ** 2, rho * sigma1 * sigma2],
      [rho * sigma1 * sigma2, sigma2 ** 2],
    ];
    const noise = { ...SKEWED, p: 1, lambda: 0 };
    const filter = filterOf(modelWith({ motion, noise, survival: 1, birth: 0, initial: 1 }));
    const rng = Rng.fromSeed('kalman');

    // Under a flat prior, the first detection gives the position with the noise's covariance.
    filter.step(pointsOf([[50, 40]]), undefined);
    const { H } = matricesOf(motion, 0);
    let m = times(transposed(H), [[50 - mu1], [40 - mu2]]);
    let P = times(transposed(H), R, H);
    if (motion === DRIFT) P[2][2] = P[3][3] = motion.speedSd ** 2;

    for (const elapsed of [1, 1, 3, 0.5, 1, 7, 2.25, 1]) {
      const { F, Q } = matricesOf(motion, elapsed);
      [m, P] = [times(F, m), plus(times(F, P, transposed(F)), Q)];
      const z = [m[0][0] + mu1 + rng.normal(), m[1][0] + mu2 + rng.normal()];
      const K = times(P, transposed(H), inverse(plus(times(H, P, transposed(H)), R)));
      m = plus(m, times(K, plus([[z[0] - mu1], [z[1] - mu2]], times(H, m), -1)));
      P = plus(P, times(K, H, P), -1);

      const { positions, clutterProbability } = filter.step(pointsOf([z]), elapsed);
      expect(filter.parts).toHaveLength(1);
      expect([...clutterProbability]).toEqual([0]);
      expectNear(numbersOf(filter.parts[0]), [1, ...m.flat(), ...P.flat()], 1e-10);
      expectNear(pairsOf(positions).flat(), m.flat().slice(0, 2), 1e-10);
    }
  },
);
