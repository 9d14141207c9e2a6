import type { Size } from '../imaging/picture.ts';
import type { Births } from '../marked/jumps.ts';
import type { Rng } from '../random/rng.ts';
import type { Model } from './model.ts';
import { ShapeGrid } from './shape-grid.ts';
import { FORMS, halfLengthOf, shapeOf, turnBetween, type Form, type Shape } from './shape.ts';

/** How far a birth strays from its candidate, in pixels of the model's level, and how often. */
const KERNELS = [
  { spread: 0.25, share: 0.6 },
  { spread: 1.25, share: 0.3 },
];
/** The rest may fall anywhere, so that no shape is out of reach. */
const BLIND_SHARE = 1 - KERNELS[0].share - KERNELS[1].share;

/** Uniform in a box around one of the candidates, or else blind. The measure is Lebesgue's on each form's numbers. */
export class ShapeBirths implements Births<Shape> {
  private readonly grid: ShapeGrid<{ shape: Shape }>;
  private readonly forms: Form[];
  private readonly grain: number;
  /** Blind half-extents are uniform in their logarithm, over this range. */
  private readonly least: number;
  private readonly logRange: number;

  constructor(
    private readonly size: Size,
    { kinds, level, minRadius, maxRadius, maxLength }: Model,
    private readonly candidates: readonly Shape[],
  ) {
    this.grid = new ShapeGrid(size, candidates);
    for (const shape of candidates) this.grid.add({ shape });
    const hasStrips = kinds.includes('band') || kinds.includes('line');
    this.forms = FORMS.filter((form) => (form === 'strip' ? hasStrips : kinds.includes(form)));
    this.grain = 1 << level;
    this.least = minRadius;
    this.logRange = Math.log(Math.max(maxRadius, maxLength / 2) / minRadius);
  }

  draw(rng: Rng): Shape | undefined {
    const choice = rng.uniform() - BLIND_SHARE;
    if (choice < 0) {
      const extent = (): number => this.least * Math.exp(this.logRange * rng.uniform());
      const form = this.forms[rng.index(this.forms.length)];
      const [x, y] = [rng.between(0, this.size.width), rng.between(0, this.size.height)];
      return shapeOf(form, x, y, extent(), extent(), rng.between(0, Math.PI));
    }
    if (this.candidates.length === 0) return undefined;
    const near = this.candidates[rng.index(this.candidates.length)];
    const spread = this.grain * KERNELS[choice < KERNELS[0].share ? 0 : 1].spread;
    const stray = (value: number, by = spread): number => value + rng.between(-by, by);
    const angle = stray(near.angle, turnFor(near, spread));
    const born = shapeOf(
      near.form,
      stray(near.x),
      stray(near.y),
      stray(near.along),
      stray(near.across),
      angle,
    );
    return born.along > 0 && born.across > 0 ? born : undefined;
  }

  logDensity(shape: Shape): number {
    const nearby = this.grid.near(shape.x, shape.y, this.grain * KERNELS[1].spread);
    let density = BLIND_SHARE * this.blindDensity(shape);
    for (const { spread, share } of KERNELS) {
      for (const { shape: near } of nearby)
        density += (share * kernelDensity(near, this.grain * spread, shape)) / this.candidates.length;
    }
    return Math.log(density);
  }

  private blindDensity({ form, x, y, along, across }: Shape): number {
    const { width, height } = this.size;
    if (x < 0 || x > width || y < 0 || y > height || !this.forms.includes(form)) return 0;
    const marks = form === 'circle' ? 1 : this.extentDensity(across) / Math.PI;
    return (marks * this.extentDensity(along)) / (this.forms.length * width * height);
  }

  private extentDensity(extent: number): number {
    const place = Math.log(extent / this.least);
    return place >= 0 && place <= this.logRange ? 1 / (extent * this.logRange) : 0;
  }
}

/** The turn that moves a shape's ends by `distance`. */
function turnFor(shape: Shape, distance: number): number {
  return Math.min(Math.PI / 2, distance / halfLengthOf(shape));
}

function kernelDensity(near: Shape, spread: number, shape: Shape): number {
  if (near.form !== shape.form) return 0;
  const shift = Math.max(Math.abs(near.x - shape.x), Math.abs(near.y - shape.y));
  const growth = Math.max(Math.abs(near.along - shape.along), Math.abs(near.across - shape.across));
  if (Math.max(shift, growth) > spread) return 0;
  if (shape.form === 'circle') return (2 * spread) ** -3;
  const turn = turnFor(near, spread);
  return Math.abs(turnBetween(near.angle, shape.angle)) > turn ? 0 : (2 * spread) ** -4 / (2 * turn);
}
