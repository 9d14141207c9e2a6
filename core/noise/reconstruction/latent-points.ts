import { PointGrid } from '../../geometry/point-grid.ts';
import type { Bounds } from '../../geometry/points.ts';
import { UNMATCHED } from '../factors.ts';
import type { Latent } from './detector.ts';

/** The chain's pattern and matching, kept so that every move picks, adds and removes in constant time. */
export class LatentPoints {
  readonly grid = new PointGrid();
  /** For each observed point, the slot of the true point that it came from, or UNMATCHED. */
  readonly owner: Int32Array;
  /** The observed points: first the `matched` that are real, then the ghosts. */
  readonly observed: Int32Array;
  matched = 0;
  /** The slots of the true points that went unseen. */
  readonly missed: number[] = [];
  /** The inverses of `observed` and of the grid's order. */
  private readonly placeOf: Int32Array;
  private readonly positionOf: number[] = [];

  constructor(
    observedCount: number,
    private readonly bounds: Bounds,
    private readonly reach: number,
    /** The grid is laid out for at least this many points, as it may start with none. */
    private readonly expectedCount: number,
  ) {
    this.owner = new Int32Array(observedCount);
    this.observed = new Int32Array(observedCount);
    this.placeOf = new Int32Array(observedCount);
  }

  /** Every order is laid out afresh, so that what follows depends on `latent` alone. */
  load({ x, y, matching }: Latent): void {
    // Cells as wide as the reach hold fewer points that are out of it than the usual ones, twice as wide.
    this.grid.reset(this.bounds, this.reach / 2, Math.max(x.length, this.owner.length, this.expectedCount));
    this.owner.fill(UNMATCHED);
    for (let j = 0; j < this.owner.length; j++) this.observed[j] = this.placeOf[j] = j;
    this.matched = this.missed.length = 0;
    for (let i = 0; i < x.length; i++) {
      if (matching[i] === UNMATCHED) this.addMissed(x[i], y[i]);
      else this.addMatched(x[i], y[i], matching[i]);
    }
  }

  /** Matched points come first, in the order of their observed points. */
  snapshot(): Latent {
    const { grid, owner, missed } = this;
    // One buffer, as allocating one costs as much as dozens of steps.
    const [{ count }, buffer] = [grid, new ArrayBuffer(20 * grid.count)];
    const latent = {
      x: new Float64Array(buffer, 0, count),
      y: new Float64Array(buffer, 8 * count, count),
      matching: new Int32Array(buffer, 16 * count, count),
    };
    let next = 0;
    const write = (slot: number, j: number): void => {
      latent.x[next] = grid.x[slot];
      latent.y[next] = grid.y[slot];
      latent.matching[next++] = j;
    };
    for (let j = 0; j < owner.length; j++) if (owner[j] !== UNMATCHED) write(owner[j], j);
    for (const slot of missed) write(slot, UNMATCHED);
    return latent;
  }

  addMatched(x: number, y: number, j: number): void {
    this.owner[j] = this.add(x, y);
    this.moveTo(j, this.matched++);
  }

  removeMatched(j: number): void {
    this.remove(this.owner[j]);
    this.owner[j] = UNMATCHED;
    this.moveTo(j, --this.matched);
  }

  addMissed(x: number, y: number): void {
    this.missed.push(this.add(x, y));
  }

  /** `place` is in `missed`. */
  removeMissed(place: number): void {
    const { missed } = this;
    this.remove(missed[place]);
    missed[place] = missed[missed.length - 1];
    missed.pop();
  }

  /** The point keeps its slot, as the grid reuses the last one freed. */
  relocate(slot: number, x: number, y: number): void {
    this.remove(slot);
    this.add(x, y);
  }

  /** The true point of observed point `from` becomes that of the ghost `to`. */
  handOver(from: number, to: number): void {
    this.owner[to] = this.owner[from];
    this.owner[from] = UNMATCHED;
    this.moveTo(to, this.placeOf[from]);
  }

  private add(x: number, y: number): number {
    const slot = this.grid.add(x, y);
    this.positionOf[slot] = this.grid.count - 1;
    return slot;
  }

  /** The grid fills the gap with its last point. */
  private remove(slot: number): void {
    const { grid, positionOf } = this;
    const position = positionOf[slot];
    positionOf[grid.slotAt(grid.count - 1)] = position;
    grid.removeAt(position);
  }

  private moveTo(j: number, place: number): void {
    const { observed, placeOf } = this;
    const displaced = observed[place];
    observed[(placeOf[displaced] = placeOf[j])] = displaced;
    observed[(placeOf[j] = place)] = j;
  }
}
