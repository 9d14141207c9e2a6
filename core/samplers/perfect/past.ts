import { PointGrid } from '../../geometry/point-grid.ts';
import type { Point, Points } from '../../geometry/points.ts';
import type { StraussModel } from '../../models/strauss.ts';
import { enlarged } from '../../numeric/arrays.ts';
import type { Rng } from '../../random/rng.ts';

/**
 * A Poisson birth-death process, run backwards from time 0, which dominates the Strauss process (Kendall and Møller
 * 2000). At each point's birth, every close point then alive is one of its blockers with probability 1 - gamma. The
 * blockers are found once and stored, so replaying the past, however often, needs neither geometry nor random numbers.
 */
export class Past {
  /** Events and neighbours handled so far. */
  work = 0;
  /** Points are numbered as they appear, so those alive at time 0 come first. */
  idCount = 0;
  /** Up to `length`: births, latest first, each as its blockers' ids, their number, and its own id. */
  births = new Int32Array(4096);
  length = 0;
  private readonly grid = new PointGrid();
  private readonly point: Point = { x: NaN, y: NaN };
  private idInSlot = new Int32Array(256);

  /** Forgets any earlier past, and returns the points alive at time 0. */
  begin(model: StraussModel, rng: Rng): Points {
    this.work = this.idCount = this.length = 0;
    model.layOut(this.grid, model.poissonMean);
    for (let count = rng.poisson(model.poissonMean); count > 0; count--) this.addPoint(model, rng);
    return this.grid.toPoints();
  }

  /** Goes further back, until `work` reaches `horizon`. */
  extend(model: StraussModel, rng: Rng, horizon: number): void {
    const { grid } = this;
    const mean = model.poissonMean;
    let work = this.work;
    for (; work < horizon; work++) {
      // Backwards in time, a point appears at its death and vanishes at its birth.
      const event = rng.uniform() * (mean + grid.count) - mean;
      if (event < 0) this.addPoint(model, rng);
      else work += this.recordBirth(model, rng, grid.removeAt(event | 0));
    }
    this.work = work;
  }

  private addPoint(model: StraussModel, rng: Rng): void {
    const { point } = this;
    model.scaling.samplePoint(rng, point);
    if (!model.escapesHeld(point.x, point.y, rng)) return;
    const slot = this.grid.add(point.x, point.y);
    if (slot >= this.idInSlot.length) this.idInSlot = enlarged(this.idInSlot, new Int32Array(2 * slot));
    this.idInSlot[slot] = this.idCount++;
  }

  /** Returns the number of close points. */
  private recordBirth(model: StraussModel, rng: Rng, slot: number): number {
    const { grid, idInSlot, length: start } = this;
    const close = model.neighbours(grid, grid.x[slot], grid.y[slot]);
    if (start + close + 2 > this.births.length) {
      this.births = enlarged(this.births, new Int32Array(2 * (start + close + 2)));
    }
    const { births } = this;
    let end = start;
    for (let i = 0; i < close; i++) {
      births[end] = idInSlot[grid.found[i]];
      end += +(rng.uniform() >= model.gamma);
    }
    births[end] = end - start;
    births[end + 1] = idInSlot[slot];
    this.length = end + 2;
    return close;
  }
}
