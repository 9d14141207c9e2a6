import { PointGrid } from '../geometry/point-grid.ts';
import type { Point, Points } from '../geometry/points.ts';
import { logPenalty, type StraussModel } from '../models/strauss.ts';
import type { Rng } from '../random/rng.ts';
import { birthsPerSweep, MOVE_KINDS } from './birth-death.ts';
import { KernelChain } from './kernel-chain.ts';

/** A pattern changes little within a stage this short. */
const STAGES_PER_SWEEP = 3;

/** What the density of either model, and so of any blend of them, takes from one point or from a whole pattern. */
class Terms {
  /** log(beta c^-2) under `to`, less that under `from`. */
  activityGap = 0;
  /** Tallied as integers: rounding would never let a hard core's huge penalty return to zero. */
  pairsFrom = 0;
  pairsTo = 0;

  add({ activityGap, pairsFrom, pairsTo }: Terms, sign: number): void {
    this.activityGap += sign * activityGap;
    this.pairsFrom += sign * pairsFrom;
    this.pairsTo += sign * pairsTo;
  }
}

/**
 * Estimates the ratio of two models' normalising constants by annealed importance sampling (Neal 2001): a pattern
 * drawn from one model takes birth and death steps while the density shifts, geometrically, to the other.
 *
 * The estimate is unbiased at any length, and the path is the same in both directions, so the exchange algorithm
 * stays exact with it (Murray, Ghahramani and MacKay 2006). A longer bridge is less noisy; none gives the plain
 * exchange ratio.
 */
export class Bridge {
  private readonly grid = new PointGrid();

  /** The log of an estimate of Z(to) / Z(from), given a draw `start` of `from`. Both share one window. */
  cross(from: StraussModel, to: StraussModel, start: Points, sweeps: number, rng: Rng): number {
    const births = Math.sqrt(birthsPerSweep(from) * birthsPerSweep(to));
    if (from.scaling === to.scaling && from.radius === to.radius) {
      return crossInRates(from, to, KernelChain.startingFrom(from, start, births, rng), births, sweeps);
    }
    const steps = Math.floor(2 * births * sweeps);
    from.layOut(this.grid, births);
    const blend = new Blend(from, to, this.grid, start);

    let total = blend.logRatio();
    for (let step = 1; step <= steps; step++) {
      blend.step(step / (steps + 1), rng);
      total += blend.logRatio();
    }
    return total / (steps + 1);
  }
}

/** Where only beta and gamma differ, every blend is a Strauss model itself, and the quicker chain serves. */
function crossInRates(
  from: StraussModel,
  to: StraussModel,
  chain: KernelChain,
  births: number,
  sweeps: number,
): number {
  const logBetaGap = Math.log(to.beta / from.beta);
  const [logGammaFrom, logGammaTo] = [logPenalty(from.gamma), logPenalty(to.gamma)];
  const logRatio = (): number => chain.count * logBetaGap + chain.closePairs * (logGammaTo - logGammaFrom);
  const stages = Math.round(STAGES_PER_SWEEP * sweeps);
  let total = logRatio();
  for (let stage = 1; stage <= stages; stage++) {
    const t = stage / (stages + 1);
    chain.advance(
      Math.ceil((MOVE_KINDS * births) / STAGES_PER_SWEEP),
      from.poissonMean * Math.exp(t * logBetaGap),
      Math.exp((1 - t) * logGammaFrom + t * logGammaTo),
    );
    total += logRatio();
  }
  return total / (stages + 1);
}

/** A pattern that moves under the density from^(1 - t) to^t. */
class Blend {
  private readonly whole = new Terms();
  private readonly here = new Terms();
  private readonly point: Point = { x: NaN, y: NaN };
  private readonly logBetaGap: number;
  private readonly logGammaFrom: number;
  private readonly logGammaTo: number;

  constructor(
    private readonly from: StraussModel,
    private readonly to: StraussModel,
    private readonly grid: PointGrid,
    { x, y }: Points,
  ) {
    this.logBetaGap = Math.log(to.beta / from.beta);
    this.logGammaFrom = logPenalty(from.gamma);
    this.logGammaTo = logPenalty(to.gamma);
    for (let i = 0; i < x.length; i++) {
      this.measure(x[i], y[i], -1);
      this.whole.add(this.here, 1);
      grid.add(x[i], y[i]);
    }
  }

  /** Of the pattern's density under `to` over that under `from`. */
  logRatio(): number {
    const { activityGap, pairsFrom, pairsTo } = this.whole;
    return activityGap + (pairsTo * this.logGammaTo - pairsFrom * this.logGammaFrom);
  }

  /** Proposes a birth or a death. */
  step(t: number, rng: Rng): void {
    const { grid, point, here } = this;
    // Either model may be the one that proposes births; favouring one would break the path's symmetry.
    const choice = rng.index(4);
    const proposesTo = choice & 1;
    const proposer = proposesTo ? this.to : this.from;
    const isBirth = choice < 2;
    let position = -1;
    if (isBirth) {
      proposer.scaling.samplePoint(rng, point);
      this.measure(point.x, point.y, -1);
    } else {
      if (grid.count === 0) return;
      position = rng.index(grid.count);
      const slot = grid.slotAt(position);
      this.measure(grid.x[slot], grid.y[slot], slot);
    }
    const logRepulsion = (1 - t) * here.pairsFrom * this.logGammaFrom + t * here.pairsTo * this.logGammaTo;
    // The Papangelou intensity of the blend, over the density of the proposal.
    const papangelou = proposer.poissonMean * Math.exp((t - proposesTo) * here.activityGap + logRepulsion);
    if (isBirth ? rng.uniform() * (grid.count + 1) >= papangelou : rng.uniform() * papangelou >= grid.count)
      return;
    if (isBirth) grid.add(point.x, point.y);
    else grid.removeAt(position);
    this.whole.add(here, isBirth ? 1 : -1);
  }

  /** Fills in `here`, with one search for both models. */
  private measure(x: number, y: number, except: number): void {
    const { from, to, grid, here } = this;
    const candidates = grid.search(x, y, Math.max(from.aimAt(x, y), to.aimAt(x, y)), except);
    here.activityGap = this.logBetaGap + 2 * (from.scaling.logScale(x, y) - to.scaling.logScale(x, y));
    here.pairsFrom = from.countClose(grid, candidates, x, y) + from.heldNeighbours(x, y);
    here.pairsTo = to.countClose(grid, candidates, x, y) + to.heldNeighbours(x, y);
  }
}
