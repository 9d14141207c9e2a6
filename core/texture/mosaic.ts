import type { Plane } from '../imaging/plane.ts';
import type { Configuration } from '../marked/jumps.ts';
import { Buckets } from './buckets.ts';
import { Canvas, GRAIN, type Stamp } from './canvas.ts';
import { areaOf } from './dictionary.ts';
import { Footprint } from './footprint.ts';
import { MOST_SCALE, MOST_SHEAR, overlapOf, type MarkPrior } from './prior.ts';
import { LEAST_SEEN } from './refine.ts';
import { inverted, matrixOf, type Linear, type Mark } from './warp.ts';

/** With its contrast free, any atom would fit a blank wall. So a mark must be at least this like its pixels. */
export const LEAST_CORRELATION = 0.68;
/** The most that an allowed warp lengthens anything. */
const MOST_STRETCH = (MOST_SCALE * (MOST_SHEAR + Math.sqrt(MOST_SHEAR ** 2 + 4))) / 2;

export interface Model {
  readonly image: Plane;
  readonly prior: MarkPrior;
  /** The log of the number of points in an atom's area, were there no repulsion and no image. */
  readonly logActivity: number;
  /** What two marks that coincide take from the log density. */
  readonly repulsion: number;
  /** The observations that one pixel counts as. At 0 the image plays no part. */
  readonly weight: number;
}

interface Piece {
  readonly x: number;
  readonly y: number;
  readonly mark: Mark;
  readonly inverse: Linear;
  readonly stamp: Stamp;
  readonly correlation: number;
}

/** Marked points with their posterior density (Didden's thesis, eq. 7.11), given the levels that `canvas` uses. */
export class Mosaic implements Configuration<Mark> {
  readonly marks: Mark[] = [];
  readonly canvas: Canvas;
  private readonly pieces: Piece[] = [];
  private readonly nearby: Buckets<Piece>;
  private readonly footprint: Footprint;
  private readonly logIntensity: number;
  private proposed: { removed: number; added?: Piece } = { removed: -1 };

  constructor(
    private readonly model: Model,
    marks: readonly Mark[] = [],
  ) {
    const { image, prior, logActivity } = model;
    const { radius } = prior.dictionary;
    this.canvas = new Canvas(image);
    this.nearby = new Buckets(3 * radius);
    this.footprint = new Footprint(image, prior.dictionary);
    this.logIntensity =
      logActivity + Math.log(areaOf(prior.region) / (Math.PI * radius ** 2)) + prior.logDensity;
    for (const mark of marks) this.place(this.pieceOf(mark), this.marks.length);
  }

  get correlations(): number[] {
    return this.pieces.map(({ correlation }) => correlation);
  }

  propose(removed: number, mark: Mark | undefined): number {
    const [{ canvas }, { prior, weight }] = [this, this.model];
    if (mark && !prior.holds(mark)) return -Infinity;
    const [old, added] = [removed < 0 ? undefined : this.pieces[removed], mark && this.pieceOf(mark)];
    if (
      added &&
      weight > 0 &&
      !(added.correlation >= LEAST_CORRELATION && this.footprint.seen >= LEAST_SEEN)
    ) {
      return -Infinity;
    }
    this.proposed = { removed, added };
    let rise = old ? this.crowding(old, old) - this.logIntensity + weight * canvas.rise(old.stamp, -1) : 0;
    if (!added) return rise;
    if (old) canvas.apply(old.stamp, -1);
    rise += this.logIntensity - this.crowding(added, old) + weight * canvas.rise(added.stamp, 1);
    if (old) canvas.apply(old.stamp, 1);
    return rise;
  }

  accept(): void {
    const { removed, added } = this.proposed;
    if (removed >= 0) {
      this.canvas.apply(this.pieces[removed].stamp, -1);
      this.nearby.remove(this.pieces[removed]);
    }
    if (added) return this.place(added, removed < 0 ? this.marks.length : removed);
    for (const list of [this.marks, this.pieces]) list.copyWithin(removed, -1).pop();
  }

  private pieceOf(mark: Mark): Piece {
    const { footprint } = this;
    if (this.model.weight > 0) footprint.lay(mark);
    const [inverse, stamp] = [inverted(matrixOf(mark)), this.canvas.stampOf(footprint)];
    return { x: mark.x, y: mark.y, mark, inverse, stamp, correlation: footprint.correlation };
  }

  private place(given: Piece, index: number): void {
    const { count, pixels, residuals } = given.stamp;
    const stamp = { count, pixels: pixels.slice(0, count), residuals: residuals.slice(0, count) };
    const piece = { ...given, stamp };
    this.marks[index] = piece.mark;
    this.pieces[index] = piece;
    this.canvas.apply(stamp, 1);
    this.nearby.add(piece);
  }

  /** Summed in grains, as the order of neighbours differs in a resumed chain. */
  private crowding(piece: Piece, ignored: Piece | undefined): number {
    const { radius } = this.model.prior.dictionary;
    const reach = radius * (Math.hypot(...matrixOf(piece.mark)) + MOST_STRETCH);
    const grains = this.nearby.total(piece, reach, (other) =>
      other === ignored
        ? 0
        : Math.round(
            GRAIN * overlapOf(other.x - piece.x, other.y - piece.y, piece.inverse, other.inverse, radius),
          ),
    );
    return (this.model.repulsion * grains) / GRAIN;
  }
}
