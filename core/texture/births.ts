import type { Births } from '../marked/jumps.ts';
import { sum } from '../numeric/arrays.ts';
import type { Rng } from '../random/rng.ts';
import { Buckets } from './buckets.ts';
import type { MarkPrior } from './prior.ts';
import { stepped } from './refine.ts';
import { inverted, markOf, matrixOf, wrapped, type Linear, type Mark } from './warp.ts';

/** The share of births drawn from the prior, which lets the chain reach any mark, and any mark die. */
const BLIND = 0.05;
/** Of the radius: how far along each axis a birth may be from its candidate. */
const SLIDE = 0.7;

/** Fixed before a chain's first step. */
export interface Proposals {
  /** Marks that fit the image well. */
  readonly candidates: readonly Mark[];
  /** A mark's typical posterior standard deviation in each of `FITTED`. */
  readonly steps: readonly number[];
}

/** The mark moved over the image, with its atom moved over the training image so that the two stay in register. */
export function slid(mark: Mark, dx: number, dy: number): Mark {
  const [a, b, c, d] = inverted(matrixOf(mark));
  return markOf(mark.x + dx, mark.y + dy, mark.u + a * dx + b * dy, mark.v + c * dx + d * dy, mark);
}

/** A mixture with an exact density: a candidate, slid uniformly and then jolted by Gaussian steps; or else the prior. */
export class GuidedBirths implements Births<Mark> {
  private readonly nearby: Buckets<{ x: number; y: number; mark: Mark; inverse: Linear }>;
  private readonly reach: number;
  private readonly blind: number;
  /** The mixture's density at the middle of one candidate's part. */
  private readonly peak: number;

  constructor(
    private readonly prior: MarkPrior,
    private readonly proposals: Proposals,
  ) {
    const { candidates, steps } = proposals;
    this.reach = SLIDE * prior.dictionary.radius;
    this.nearby = new Buckets(2 * this.reach);
    for (const mark of candidates)
      this.nearby.add({ x: mark.x, y: mark.y, mark, inverse: inverted(matrixOf(mark)) });
    this.blind = candidates.length > 0 ? BLIND : 1;
    const volume =
      (2 * this.reach) ** 2 * Math.exp(sum(steps.map((sd) => Math.log(Math.sqrt(2 * Math.PI) * sd))));
    this.peak = (1 - this.blind) / (Math.max(1, candidates.length) * volume);
  }

  draw(rng: Rng): Mark | undefined {
    const [{ prior, reach }, { candidates, steps }] = [this, this.proposals];
    if (rng.uniform() < this.blind) return prior.draw(rng);
    const candidate = candidates[rng.index(candidates.length)];
    const moved = slid(candidate, rng.between(-reach, reach), rng.between(-reach, reach));
    const born = stepped(
      moved,
      steps.map((sd) => sd * rng.normal()),
    );
    return prior.holds(born) ? born : undefined;
  }

  logDensity(born: Mark): number {
    const [{ reach }, { steps }] = [this, this.proposals];
    const guided = this.nearby.total(born, reach, ({ mark, inverse }) => {
      const [dx, dy] = [born.x - mark.x, born.y - mark.y];
      if (Math.abs(dx) > reach || Math.abs(dy) > reach) return 0;
      const squares =
        ((born.u - mark.u - inverse[0] * dx - inverse[1] * dy) / steps[0]) ** 2 +
        ((born.v - mark.v - inverse[2] * dx - inverse[3] * dy) / steps[1]) ** 2 +
        ((born.logScaleX - mark.logScaleX) / steps[2]) ** 2 +
        ((born.logScaleY - mark.logScaleY) / steps[3]) ** 2 +
        (wrapped(born.rotation - mark.rotation) / steps[4]) ** 2 +
        ((born.shear - mark.shear) / steps[5]) ** 2;
      return Math.exp(-squares / 2);
    });
    return Math.log(this.blind * Math.exp(this.prior.logDensity) + this.peak * guided);
  }
}
