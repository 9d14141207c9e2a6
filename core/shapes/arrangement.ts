import type { Configuration } from '../marked/jumps.ts';
import type { DataTerm, Fit } from './data-term.ts';
import { pairEnergy, REACH } from './pair-term.ts';
import { ShapeGrid } from './shape-grid.ts';
import { boundsOf, type Shape } from './shape.ts';

/** Shapes under the Gibbs density exp(-energy) (Didden's thesis, equation 7.2). */
export class Arrangement implements Configuration<Shape> {
  readonly marks: Shape[] = [];
  /** In step with `marks`. */
  readonly fits: Fit[] = [];
  energy = 0;

  private readonly grid: ShapeGrid<Fit>;
  private readonly places = new Map<Fit, number>();
  private removed = -1;
  private added: Fit | undefined;

  constructor(
    readonly data: DataTerm,
    typical: readonly Shape[],
  ) {
    this.grid = new ShapeGrid(data.pyramid, typical);
  }

  propose(removed: number, added: Shape | undefined): number {
    this.removed = removed;
    this.added = added && this.data.fit(added);
    const old = removed < 0 ? undefined : this.fits[removed];
    const rise = this.added ? this.share(this.added, old) : 0;
    return rise === Infinity ? -Infinity : (old ? this.share(old) : 0) - rise;
  }

  accept(): void {
    if (this.removed >= 0) this.replace(this.fits[this.removed], this.added);
    else if (this.added) this.add(this.added);
  }

  /** A shape's data term, and its terms with all the others but `except`. */
  share(fit: Fit, except = fit): number {
    let { energy } = fit;
    if (energy === Infinity) return energy;
    for (const other of this.grid.within(boundsOf(fit.shape, 2 * REACH)))
      if (other !== except) energy += pairEnergy(this.data.model, fit, other);
    return energy;
  }

  has(fit: Fit): boolean {
    return this.places.has(fit);
  }

  /** Those whose boxes meet the shape's, in the order of `marks`. */
  around(shape: Shape): Fit[] {
    return this.grid.within(boundsOf(shape)).sort((a, b) => this.placeOf(a) - this.placeOf(b));
  }

  add(fit: Fit): void {
    this.energy += this.share(fit);
    this.grid.add(fit);
    this.put(this.fits.length, fit);
  }

  /** Without a successor, the last shape takes its place. */
  replace(fit: Fit, successor?: Fit): void {
    const place = this.placeOf(fit);
    this.energy -= this.share(fit);
    this.grid.remove(fit);
    this.places.delete(fit);
    if (successor) {
      this.energy += this.share(successor);
      this.grid.add(successor);
      this.put(place, successor);
      return;
    }
    this.marks.pop();
    const last = this.fits.pop();
    if (last && last !== fit) this.put(place, last);
  }

  private put(place: number, fit: Fit): void {
    this.marks[place] = fit.shape;
    this.fits[place] = fit;
    this.places.set(fit, place);
  }

  private placeOf(fit: Fit): number {
    return this.places.get(fit) ?? -1;
  }
}
