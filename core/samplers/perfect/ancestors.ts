import { PointGrid } from '../../geometry/point-grid.ts';
import type { Point, Points } from '../../geometry/points.ts';
import type { StraussModel } from '../../models/strauss.ts';
import { enlarged } from '../../numeric/arrays.ts';
import type { Rng } from '../../random/rng.ts';
import { ABSENT, PRESENT, presentAmong, UNKNOWN } from './status.ts';

const UNEXPLORED = 2 ** 31 - 1;
/** Well within the call stack, and far beyond any line of ancestors in a model that suits this sampler. */
const MAX_GENERATIONS = 1000;

/**
 * Exact draws that explore only as much of the past as decides the present (Fernández, Ferrari and Garcia 2002).
 *
 * Points are born as a Poisson process and live for an exponential time. Each close point that is alive at a birth
 * is one of its blockers with probability 1 - gamma, and a point is present if none of its blockers is. A point's
 * blockers are simulated only when its fate is asked for, and the asking stops at the first that is present.
 *
 * A time t <= 0 is held as exp(t), so that ages and lifetimes need no logarithm.
 */
export class AncestorSampler {
  /** Points and neighbours handled by the last draw. */
  work = 0;
  /** Nothing leaves the grid, so a point's slot is its number. */
  private readonly grid = new PointGrid();
  private readonly point: Point = { x: NaN, y: NaN };
  private births = new Float64Array(0);
  private deaths = new Float64Array(0);
  private status = new Uint8Array(0);
  /** How many points were known once a point's blockers had all been found. No later one can be among them. */
  private exploredAt = new Int32Array(0);
  /** The blockers that are still to be asked about, of every point on the call stack. */
  private readonly pending: number[] = [];
  /** What is left of an exponential variate. It has no memory, so one serves until it runs out. */
  private clock = NaN;
  private budget = 0;

  /** Returns undefined once `budget` is spent. */
  draw(model: StraussModel, rng: Rng, budget: number): Points | undefined {
    const { grid, point } = this;
    const mean = model.poissonMean;
    this.work = 0;
    this.budget = budget;
    this.clock = rng.exponential();
    model.layOut(grid, 2 * mean);
    // The points alive at time 0 come oldest first, as none depends on a younger one.
    for (let birth = rng.exponential() / mean; birth < 1; birth += rng.exponential() / mean) {
      model.scaling.samplePoint(rng, point);
      if (!model.escapesHeld(point.x, point.y, rng)) continue;
      this.decide(model, rng, this.add(point.x, point.y, birth, Infinity), 0, 0);
      if (this.work > budget) return undefined;
    }
    const { deaths, status } = this;
    for (let id = 0; id < grid.count; id++) if (deaths[id] < Infinity) status[id] = ABSENT;
    return presentAmong(grid, status, grid.count);
  }

  /** Settles a point's status. `pending` is free from `base` on. */
  private decide(model: StraussModel, rng: Rng, id: number, base: number, generation: number): void {
    const { pending } = this;
    if (generation > MAX_GENERATIONS) this.work = this.budget + 1;
    this.status[id] = ABSENT;
    let end = this.work > this.budget ? -1 : this.listKnownBlockers(model, rng, id, base);
    if (end < 0) return;
    end = this.simulateBlockers(model, rng, id, end);
    for (let i = base; i < end; i++) {
      if (this.status[pending[i]] === UNKNOWN) this.decide(model, rng, pending[i], end, generation + 1);
      if (this.status[pending[i]] === PRESENT) return;
    }
    this.status[id] = PRESENT;
  }

  /** Returns the end of the list, or -1 if what is known already rules the point out. */
  private listKnownBlockers(model: StraussModel, rng: Rng, id: number, end: number): number {
    const { grid, births, deaths, status, exploredAt } = this;
    const close = model.neighbours(grid, grid.x[id], grid.y[id], id);
    const birth = births[id];
    this.work += 1 + close;
    for (let i = 0; i < close; i++) {
      const other = grid.found[i];
      if (births[other] > birth) {
        // Were it a blocker of this younger point, it would have been found already. So it does not exist.
        const wasSought = births[other] < deaths[id] && exploredAt[other] <= id;
        if (wasSought && rng.uniform() >= model.gamma) return -1;
      } else if (deaths[other] > birth && status[other] !== ABSENT && rng.uniform() >= model.gamma) {
        if (status[other] === PRESENT) return -1;
        this.pending[end++] = other;
      }
    }
    return end;
  }

  /** Lists those that died before time 0, by thinning a Poisson process on a square around the point. */
  private simulateBlockers(model: StraussModel, rng: Rng, id: number, end: number): number {
    const { grid } = this;
    const { scaling } = model;
    const x = grid.x[id];
    const y = grid.y[id];
    const birth = this.births[id];
    const side = 2 * model.aimAt(x, y);
    const least = scaling.leastScaleNear(x, y, model.radius);
    this.clock -= (model.beta * (1 - model.gamma) * (1 - birth) * side * side) / (least * least);
    for (; this.clock < 0; this.clock += rng.exponential()) {
      this.work++;
      const u = x + side * (rng.uniform() - 0.5);
      const v = y + side * (rng.uniform() - 0.5);
      if (!model.reaches(x, y, u, v) || !model.admits(u, v)) continue;
      const isThinned =
        least < scaling.maxScale && rng.uniform() >= least * least * Math.exp(-2 * scaling.logScale(u, v));
      if (isThinned || !model.escapesHeld(u, v, rng)) continue;
      this.pending[end++] = this.add(u, v, birth * rng.uniform(), birth / rng.between(birth, 1));
    }
    this.exploredAt[id] = grid.count;
    return end;
  }

  private add(x: number, y: number, birth: number, death: number): number {
    const id = this.grid.add(x, y);
    if (id >= this.births.length) this.grow(2 * id + 256);
    this.births[id] = birth;
    this.deaths[id] = death;
    this.status[id] = UNKNOWN;
    this.exploredAt[id] = UNEXPLORED;
    return id;
  }

  private grow(capacity: number): void {
    this.births = enlarged(this.births, new Float64Array(capacity));
    this.deaths = enlarged(this.deaths, new Float64Array(capacity));
    this.status = enlarged(this.status, new Uint8Array(capacity));
    this.exploredAt = enlarged(this.exploredAt, new Int32Array(capacity));
  }
}
