import { PointIndex } from '../../geometry/point-index.ts';
import type { Point } from '../../geometry/points.ts';
import type { Window } from '../../geometry/window.ts';
import { NoScaling } from '../../models/scaling/none.ts';
import type { Rng } from '../../random/rng.ts';
import { UNMATCHED } from '../factors.ts';
import type { Detector, Latent } from './detector.ts';
import { LatentPoints } from './latent-points.ts';
import { Offspring } from './offspring.ts';
import { activityAt, type GibbsPrior } from './prior.ts';

/** Proposed equally often. With nothing observed only the first three apply, and the chain samples the prior. */
export const MOVE_KINDS = 6;
const PRIOR_MOVE_KINDS = 3;
/** Each kind, a birth with its death, keeps the posterior by itself. Running it this often in a row is faster than mixing. */
const BLOCK = 32;
const NO_SLOT = -1;
/** Bounds the grid, whatever the activity. */
const MAX_EXPECTED = 1e6;

/** A literal would share its layout with patterns' {x, y}, and the engine would then box every number written. */
class Proposal implements Point {
  x = NaN;
  y = NaN;
}

/**
 * The reversible-jump chain over true patterns and matchings (Lund, Penttinen and Rudemo 1999, section 4.2), with
 * shifts and rematching added. Each move draws its uniform first, as that often settles it without a search.
 */
export class ReconstructionChain {
  private readonly points: LatentPoints;
  private readonly window: Window;
  private readonly uniform: NoScaling;
  /** For each observed point, the others near enough to compete for one true point. */
  private rivals: number[][] = [];
  private rivalry = NaN;
  private readonly index: PointIndex;
  private readonly shiftRange: number;
  private readonly activities = new Map<number, number>();
  private readonly proposal = new Proposal();
  private offspring: Offspring | undefined;
  /** The most that `support` can be. */
  private ceiling = 1;

  constructor(
    private detector: Detector,
    private readonly prior: GibbsPrior,
  ) {
    const { observed } = detector;
    const { radius, reach } = prior.interaction;
    this.window = observed.window;
    this.uniform = new NoScaling(this.window);
    const expected = Math.min(prior.beta * this.window.area, MAX_EXPECTED);
    this.points = new LatentPoints(observed.x.length, this.window.bounds, reach, expected);
    this.shiftRange = radius || 1 / Math.sqrt(prior.beta);
    this.index = new PointIndex(observed);
    this.use(detector);
  }

  /** For the same observed pattern. The chain then runs just as one built with `detector` would. */
  use(detector: Detector): void {
    this.detector = detector;
    this.offspring = detector.noise.nu > 0 ? new Offspring(detector, this.points, this.index) : undefined;
    this.ceiling = this.offspring ? Infinity : 1;
    this.findRivals();
  }

  run(start: Latent, steps: number, rng: Rng): Latent {
    const kinds = this.rivals.length > 0 ? MOVE_KINDS : PRIOR_MOVE_KINDS;
    this.points.load(start);
    for (let left = Math.ceil(steps / kinds); left > 0; left -= BLOCK) {
      const each = Math.min(left, BLOCK);
      this.jumpMissed(2 * each, rng);
      for (let k = 0; k < each; k++) this.shift(rng);
      if (kinds === PRIOR_MOVE_KINDS) continue;
      this.jumpMatched(2 * each, rng);
      for (let k = 0; k < each; k++) this.rematch(rng);
    }
    return this.points.snapshot();
  }

  private jumpMissed(steps: number, rng: Rng): void {
    for (let k = 0; k < steps; k++) {
      if (rng.uniform() < 0.5) this.addMissed(rng);
      else this.removeMissed(rng);
    }
  }

  private jumpMatched(steps: number, rng: Rng): void {
    for (let k = 0; k < steps; k++) {
      if (rng.uniform() < 0.5) this.addMatched(rng);
      else this.removeMatched(rng);
    }
  }

  private findRivals(): void {
    const { observed, displacement } = this.detector;
    const spacing = Math.sqrt(this.window.area / observed.x.length);
    const rivalry = Math.min(2 * spacing, Math.max(this.prior.interaction.radius, 4 * displacement.widest));
    if (rivalry === this.rivalry) return;
    this.rivalry = rivalry;
    this.rivals = Array.from(observed.x, (x, j) => {
      const near: number[] = [];
      this.index.forEachWithin(x, observed.y[j], rivalry, (other) => other === j || near.push(other));
      return near;
    });
  }

  /** Move (i). The point is drawn from the displacement's own density, which therefore cancels. */
  private addMatched(rng: Rng): void {
    const { points, detector, proposal } = this;
    const ghosts = points.observed.length - points.matched;
    if (ghosts === 0) return;
    const j = points.observed[points.matched + rng.index(ghosts)];
    const needed =
      (rng.uniform() * (points.matched + 1) * detector.ghostRates[j]) /
      (ghosts * this.activity(points.grid.count));
    if (needed >= this.ceiling || !this.proposeSourceOf(j, rng)) return;
    const { x, y } = proposal;
    if (detector.detection(x, y) * this.support(x, y, j, NO_SLOT) > needed) points.addMatched(x, y, j);
  }

  /** Move (ii). */
  private addMissed(rng: Rng): void {
    const { points, proposal } = this;
    this.uniform.samplePoint(rng, proposal);
    this.offspring?.redirect(proposal, rng);
    const { x, y } = proposal;
    if (this.offspring && !this.window.contains(x, y)) return;
    const expected = this.expectedMissed(points.grid.count, x, y);
    const needed = (rng.uniform() * (points.missed.length + 1)) / expected;
    if (needed < this.ceiling && this.support(x, y, UNMATCHED, NO_SLOT) > needed) points.addMissed(x, y);
  }

  /** Move (iii). */
  private removeMatched(rng: Rng): void {
    const { points, detector } = this;
    const { grid, matched } = points;
    if (matched === 0) return;
    const j = points.observed[rng.index(matched)];
    const slot = points.owner[j];
    const x = grid.x[slot];
    const y = grid.y[slot];
    const weight =
      this.activity(grid.count - 1) * detector.detection(x, y) * (points.observed.length - matched + 1);
    const needed = (matched * detector.ghostRates[j]) / (rng.uniform() * weight);
    if (needed > this.ceiling || this.support(x, y, j, slot) < needed) points.removeMatched(j);
  }

  /** Move (iv). */
  private removeMissed(rng: Rng): void {
    const { grid, missed } = this.points;
    if (missed.length === 0) return;
    const place = rng.index(missed.length);
    const slot = missed[place];
    const x = grid.x[slot];
    const y = grid.y[slot];
    const expected = this.expectedMissed(grid.count - 1, x, y);
    const needed = missed.length / (rng.uniform() * expected);
    if (needed > this.ceiling || this.support(x, y, UNMATCHED, slot) < needed)
      this.points.removeMissed(place);
  }

  /** A matched point is drawn afresh about its observed one; a missed point takes a short step. */
  private shift(rng: Rng): void {
    const { points, detector } = this;
    const { grid, matched } = points;
    if (grid.count === 0) return;
    const place = rng.index(grid.count);
    if (place < matched) return this.redraw(points.observed[place], points.observed[place], 1, rng);

    const slot = points.missed[place - matched];
    const oldX = grid.x[slot];
    const oldY = grid.y[slot];
    const x = oldX + this.shiftRange * (rng.uniform() - 0.5);
    const y = oldY + this.shiftRange * (rng.uniform() - 0.5);
    if (!this.window.contains(x, y)) return;
    const allowed =
      (detector.missing(x, y) * this.support(x, y, UNMATCHED, slot)) /
      (rng.uniform() * detector.missing(oldX, oldY));
    if (!(allowed > this.ceiling || this.support(oldX, oldY, UNMATCHED, slot) < allowed)) return;
    points.relocate(slot, x, y);
  }

  /** A real observed point hands its true point to a ghost nearby, or trades true points with a real neighbour. */
  private rematch(rng: Rng): void {
    const { points, rivals } = this;
    if (points.matched === 0) return;
    const j = points.observed[rng.index(points.matched)];
    if (rivals[j].length === 0) return;
    const other = rivals[j][rng.index(rivals[j].length)];
    const { owner } = points;
    if (owner[other] === UNMATCHED) {
      const { ghostRates } = this.detector;
      const odds = (ghostRates[j] * rivals[j].length) / (ghostRates[other] * rivals[other].length);
      return this.redraw(j, other, odds, rng);
    }
    const own = owner[j];
    const theirs = owner[other];
    const before = this.squaredDistance(own, j) + this.squaredDistance(theirs, other);
    const after = this.squaredDistance(own, other) + this.squaredDistance(theirs, j);
    if (!rng.accepts((before - after) / 2)) return;
    owner[j] = theirs;
    owner[other] = own;
  }

  /** Replaces the source of observed point `from` by a new source of `to`. `odds` is the rest of the ratio. */
  private redraw(from: number, to: number, odds: number, rng: Rng): void {
    if (!this.proposeSourceOf(to, rng)) return;
    const { points, detector } = this;
    const { x, y } = this.proposal;
    const slot = points.owner[from];
    const oldX = points.grid.x[slot];
    const oldY = points.grid.y[slot];
    const allowed =
      (odds * detector.detection(x, y) * this.support(x, y, to, slot)) /
      (rng.uniform() * detector.detection(oldX, oldY));
    if (!(allowed > this.ceiling || this.support(oldX, oldY, from, slot) < allowed)) return;
    points.relocate(slot, x, y);
    if (to !== from) points.handOver(from, to);
  }

  /** Returns whether the proposal is in the window. */
  private proposeSourceOf(j: number, rng: Rng): boolean {
    const { proposal, detector } = this;
    detector.displacement.draw(rng, proposal);
    proposal.x = detector.observed.x[j] - proposal.x;
    proposal.y = detector.observed.y[j] - proposal.y;
    return this.window.contains(proposal.x, proposal.y);
  }

  /** How the rest of the pattern, without the slot `except`, bears on a true point at (x, y) that became j. */
  private support(x: number, y: number, j: number, except: number): number {
    const product = this.prior.interaction.productAt(this.points.grid, x, y, except);
    return this.offspring ? product * this.offspring.factor(x, y, j, except) : product;
  }

  /** The intensity of missed points that join `count` others, over the density with which they are proposed. */
  private expectedMissed(count: number, x: number, y: number): number {
    const expected = this.activity(count) * this.window.area * this.detector.missing(x, y);
    return this.offspring ? expected / this.offspring.proposalOdds(x, y) : expected;
  }

  private squaredDistance(slot: number, j: number): number {
    const { observed, displacement } = this.detector;
    const { grid } = this.points;
    return displacement.squaredDistance(observed.x[j] - grid.x[slot], observed.y[j] - grid.y[slot]);
  }

  private activity(count: number): number {
    if (!this.prior.flatAbout) return this.prior.beta;
    let activity = this.activities.get(count);
    if (activity === undefined)
      this.activities.set(count, (activity = activityAt(this.prior, count, this.window.area)));
    return activity;
  }
}

export const EMPTY: Latent = { x: new Float64Array(0), y: new Float64Array(0), matching: new Int32Array(0) };
