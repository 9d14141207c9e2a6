import { Jumps, type Move } from '../marked/jumps.ts';
import type { Rng } from '../random/rng.ts';
import { Arrangement } from './arrangement.ts';
import { ShapeBirths } from './births.ts';
import { contest } from './contest.ts';
import type { DataTerm, Fit } from './data-term.ts';
import { descended } from './descent.ts';
import { diffusion, switchOfForm } from './moves.ts';
import { gridOf, type ShapeGrid } from './shape-grid.ts';
import type { Shape } from './shape.ts';

/** The first and last temperatures, as shares of the median candidate's energy. */
const HOTTEST = 0.3;
const COLDEST = 0.003;
const FEWEST_STEPS = 50;
/** A settling sweep gives one candidate in this many its contest. */
const CONTEST_ROUND = 4;

/** One search for the arrangement of least energy. Its state is the generator, and the shapes in their order. */
export class Annealing {
  readonly arrangement: Arrangement;
  private readonly candidates: Fit[];
  private readonly candidateGrid: ShapeGrid<Fit>;
  private readonly jumps: Jumps<Shape>;
  private readonly diffusion: Move<Shape>;
  private readonly typicalGain: number;

  constructor(
    private readonly data: DataTerm,
    candidates: readonly Shape[],
    shapes: readonly Shape[],
    private readonly rng: Rng,
  ) {
    this.arrangement = new Arrangement(data, candidates);
    // A checkpoint from another release may hold a shape that this one rules out.
    for (const fit of shapes.map((shape) => data.fit(shape)))
      if (fit.energy < Infinity) this.arrangement.add(fit);
    this.candidates = candidates.map((shape) => data.fit(shape)).filter(({ energy }) => energy < 0);
    this.candidateGrid = gridOf(data.pyramid, this.candidates);
    this.jumps = new Jumps(this.arrangement, new ShapeBirths(data.pyramid, data.model, candidates), rng);
    this.diffusion = diffusion(1 << data.model.level);
    const gains = Float64Array.from(this.candidates, ({ energy }) => -energy).sort();
    this.typicalGain = Math.max(1, gains.at(gains.length >> 1) ?? 0);
  }

  /** A sweep of jumps. The temperature falls geometrically as `progress` goes from 0 to 1. */
  cool(progress: number): void {
    if (this.candidates.length === 0) return;
    const temperature = this.typicalGain * HOTTEST * (COLDEST / HOTTEST) ** progress;
    for (let step = Math.max(FEWEST_STEPS, this.candidates.length >> 1); step > 0; step--) {
      this.jumps.birthOrDeath(temperature);
      this.jumps.move(step % 4 === 0 ? switchOfForm : this.diffusion, temperature);
    }
  }

  /** A sweep at temperature zero, which never raises the energy. */
  settle(sweep: number): void {
    const { arrangement, candidates, data } = this;
    for (let k = sweep % CONTEST_ROUND; k < candidates.length; k += CONTEST_ROUND)
      contest(arrangement, candidates[k], this.candidateGrid, this.rng);
    for (const fit of [...arrangement.fits]) {
      const step = (1 << data.levelOf(fit.shape)) * 0.05 * 20 ** this.rng.uniform();
      const shape = descended(fit.shape, (next) => arrangement.share(data.fit(next), fit), [step]);
      const moved = data.fit(shape);
      arrangement.replace(fit, arrangement.share(moved, fit) < 0 ? moved : undefined);
    }
  }
}
