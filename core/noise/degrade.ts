import { toPoints, type Point, type Points } from '../geometry/points.ts';
import { holds, type Window } from '../geometry/window.ts';
import { parseFormula } from '../formula/parse.ts';
import { NoScaling } from '../models/scaling/none.ts';
import type { Rng } from '../random/rng.ts';
import { independentPoints, ThinningSampler } from '../samplers/poisson.ts';
import { Displacement } from './displacement.ts';
import type { Noise } from './model.ts';
import { detectionField } from './rates.ts';

export const GHOST = -1;

export interface Degraded extends Points {
  /** For each observed point, the true point that it is, or GHOST. */
  readonly source: Int32Array;
  readonly thinned: number;
  readonly censored: number;
}

/** Simulates the disturbance model (Lund and Rudemo 2000, section 1.2) in one window. */
export class Degrader {
  private readonly varyingGhosts: ThinningSampler | undefined;

  constructor(
    private readonly noise: Noise,
    private readonly window: Window,
  ) {
    const terms = noise.trends
      .filter(({ rate }) => rate === 'ghosts')
      .map(({ coefficient, term, centre }) => `(${coefficient})*((${term})-(${centre}))`);
    if (terms.length === 0 || noise.lambda === 0) return;
    this.varyingGhosts = new ThinningSampler(parseFormula(`${noise.lambda}*exp(${terms.join('+')})`), window);
    this.varyingGhosts.requireAffordable();
  }

  /** The points come in random order, which therefore gives nothing away. */
  draw(truth: Points, rng: Rng): Degraded {
    const { noise, window } = this;
    const [displacement, scatter] = [new Displacement(noise), Displacement.ofOffspring(noise)];
    const detection = detectionField(noise);
    const seen: (Point & { source: number })[] = [];
    const move: Point = { x: NaN, y: NaN };
    const place = (i: number, by: Displacement, source: number): boolean => {
      by.draw(rng, move);
      const [x, y] = [truth.x[i] + move.x, truth.y[i] + move.y];
      return holds(window, x, y) && seen.push({ x, y, source }) > 0;
    };

    let [thinned, censored] = [0, 0];
    for (let i = 0; i < truth.x.length; i++) {
      if (rng.uniform() >= detection(truth.x[i], truth.y[i])) thinned++;
      else if (!place(i, displacement, i)) censored++;
      for (let left = rng.poisson(noise.nu); left > 0; left--) place(i, scatter, GHOST);
    }
    const ghosts =
      this.varyingGhosts?.draw(rng) ??
      independentPoints(new NoScaling(window), rng.poisson(noise.lambda * window.area), rng);
    ghosts.x.forEach((x, k) => seen.push({ x, y: ghosts.y[k], source: GHOST }));

    rng.shuffle(seen);
    const column = (key: keyof (typeof seen)[number]): number[] => seen.map((point) => point[key]);
    return {
      ...toPoints(column('x'), column('y')),
      source: Int32Array.from(column('source')),
      thinned,
      censored,
    };
  }
}
