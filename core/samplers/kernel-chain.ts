import { cellSide } from '../geometry/point-grid.ts';
import type { Point, Points } from '../geometry/points.ts';
import { NoScaling } from '../models/scaling/none.ts';
import type { Bracket } from '../models/scaling/scaling.ts';
import type { StraussModel } from '../models/strauss.ts';
import type { Rng } from '../random/rng.ts';
import { instantiate } from '../simd/generated/birth-death.ts';

/** A site's first fields, in doubles, as core/simd/assembly/chain/site.ts lays them out. */
const [X, Y, NEAR, FAR, DENSITY, HELD] = [0, 1, 2, 3, 4, 5];
/** V8 swaps in a kernel's optimised code only between calls. */
const STEPS_PER_CALL = 4096;

/** Runs birth-death-move steps in a SIMD kernel. That asks here about each place, so it knows no scaling or window. */
export class KernelChain {
  private model!: StraussModel;
  private rng!: Rng;
  private doubles = new Float64Array(0);
  private integers = new Int32Array(0);
  private readonly point: Point = { x: NaN, y: NaN };
  private readonly bracket: Bracket = { near: NaN, far: NaN };
  private readonly kernel = instantiate({
    sampleSite: (site) => {
      const { point } = this;
      this.model.scaling.samplePoint(this.rng, point);
      this.describe(site >>> 3, point.x, point.y);
    },
    describeSite: (site) => {
      const at = site >>> 3;
      const x = this.memory[at + X];
      const y = this.memory[at + Y];
      this.describe(at, x, y);
      return +this.model.admits(x, y);
    },
    areClose: (ax, ay, bx, by) => +(this.model.scaling.scaledDistance(ax, ay, bx, by) <= this.model.radius),
  });

  /** One serves a thread, as each has a memory to reserve. Nothing in it outlasts the next `startingFrom`. */
  private static shared: KernelChain | undefined;

  static startingFrom(model: StraussModel, start: Points, expectedCount: number, rng: Rng): KernelChain {
    const chain = (KernelChain.shared ??= new KernelChain());
    const { kernel } = chain;
    const { window, scaling } = model;
    const { x0, x1, y0, y1 } = window.bounds;
    chain.model = model;
    chain.rng = rng;
    // The slack keeps a search within two cells each way, with its margin for rounding.
    const side = cellSide(window.bounds, 1.001 * model.typicalReach, expectedCount);
    const isPlain = window.kind === 'rectangle' && scaling instanceof NoScaling;
    kernel.layOut(x0, x1, y0, y1, side, model.radius, +isPlain);
    kernel.seed(rng.uniform() * 2 ** 32, rng.uniform() * 2 ** 32);
    for (let i = 0; i < start.x.length; i++) kernel.addPoint(start.x[i], start.y[i]);
    return chain;
  }

  get count(): number {
    return this.kernel.pointCount();
  }

  get closePairs(): number {
    return this.kernel.closePairs();
  }

  get points(): Points {
    const { count } = this;
    const at = this.kernel.writePoints() >>> 3;
    const both = this.memory.slice(at, at + 2 * count);
    return { x: both.subarray(0, count), y: both.subarray(count) };
  }

  /** The radius and the scaling stay the model's. */
  advance(steps: number, poissonMean: number, gamma: number): void {
    this.kernel.setRates(poissonMean, gamma);
    for (let left = steps; left > 0; left -= STEPS_PER_CALL) this.kernel.step(Math.min(left, STEPS_PER_CALL));
  }

  /** A view is emptied when the kernel's memory grows. */
  private get memory(): Float64Array {
    if (this.doubles.length === 0) {
      this.doubles = new Float64Array(this.kernel.memory.buffer);
      this.integers = new Int32Array(this.kernel.memory.buffer);
    }
    return this.doubles;
  }

  private describe(at: number, x: number, y: number): void {
    const { model, bracket, memory } = this;
    model.scaling.bracket(x, y, model.radius, bracket);
    memory[at + X] = x;
    memory[at + Y] = y;
    memory[at + NEAR] = bracket.near;
    memory[at + FAR] = bracket.far;
    memory[at + DENSITY] = Math.exp(-2 * model.scaling.logScale(x, y));
    this.integers[2 * (at + HELD)] = model.heldNeighbours(x, y);
  }
}
