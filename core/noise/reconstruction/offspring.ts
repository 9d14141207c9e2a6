import type { PointIndex } from '../../geometry/point-index.ts';
import type { Point } from '../../geometry/points.ts';
import type { Rng } from '../../random/rng.ts';
import { Displacement } from '../displacement.ts';
import { UNMATCHED } from '../factors.ts';
import type { Detector } from './detector.ts';
import type { LatentPoints } from './latent-points.ts';

/** In units of tau. */
const REACH = 6;

/** Where ghosts gather about true points, a true point also makes the ghosts near it more probable. */
export class Offspring {
  private readonly scatter: Displacement;

  constructor(
    private readonly detector: Detector,
    private readonly points: LatentPoints,
    /** Of the observed points. */
    private readonly index: PointIndex,
  ) {
    this.scatter = Displacement.ofOffspring(detector.noise);
  }

  /**
   * What that multiplies the posterior by, when a point at (x, y) joins the pattern without the slot `except`, as the
   * source of observed point j or as UNMATCHED.
   */
  factor(x: number, y: number, j: number, except: number): number {
    const { detector, points } = this;
    const { mu1, mu2, nu, tau } = detector.noise;
    let factor = Math.exp(-nu * detector.staying(this.scatter, this.scatter.reach(REACH), x, y));
    if (j !== UNMATCHED) factor *= detector.ghostRates[j] / this.rateAt(j, except);
    this.index.forEachWithin(x + mu1, y + mu2, REACH * tau, (other, squared) => {
      const isGhost = other !== j && (points.owner[other] === UNMATCHED || points.owner[other] === except);
      if (isGhost) factor *= 1 + this.shareAt(squared) / this.rateAt(other, except);
    });
    return factor;
  }

  /** Half of all births are proposed at a possible parent of an observed point, which a uniform one seldom hits. */
  redirect(proposal: Point, rng: Rng): void {
    const { x, y } = this.detector.observed;
    if (x.length === 0 || rng.uniform() < 0.5) return;
    const j = rng.index(x.length);
    this.scatter.draw(rng, proposal);
    proposal.x = x[j] - proposal.x;
    proposal.y = y[j] - proposal.y;
  }

  /** The density of a birth's proposal, over the uniform one. */
  proposalOdds(x: number, y: number): number {
    const { observed, noise } = this.detector;
    if (observed.x.length === 0) return 1;
    let density = 0;
    this.index.forEachWithin(x + noise.mu1, y + noise.mu2, REACH * noise.tau, (_, squared) => {
      density += this.shareAt(squared) / noise.nu;
    });
    return (1 + (density * observed.window.area) / observed.x.length) / 2;
  }

  private rateAt(j: number, except: number): number {
    const { grid } = this.points;
    const { noise, observed, ghostRates } = this.detector;
    let rate = ghostRates[j];
    const count = grid.search(
      observed.x[j] - noise.mu1,
      observed.y[j] - noise.mu2,
      REACH * noise.tau,
      except,
    );
    for (let k = 0; k < count; k++) rate += this.shareAt(grid.foundSquared[k]);
    return rate;
  }

  private shareAt(squaredDistance: number): number {
    const { nu, tau } = this.detector.noise;
    return nu * Math.exp(this.scatter.logDensityAt(squaredDistance / (tau * tau)));
  }
}
