import type { Point } from '../geometry/points.ts';
import { Jumps, type Move } from '../marked/jumps.ts';
import { clamp } from '../numeric/special.ts';
import type { Rng } from '../random/rng.ts';
import { GuidedBirths, slid, type Proposals } from './births.ts';
import { drawLevels, PRIOR_LEVELS, type Levels } from './conjugate.ts';
import { areaOf } from './dictionary.ts';
import { Mosaic, type Model } from './mosaic.ts';
import { stepped } from './refine.ts';
import { markOf, matrixOf, type Mark } from './warp.ts';

/** A sweep has a round for each atom's area in the region, within these limits. */
const [FEWEST_ROUNDS, MOST_ROUNDS] = [12, 80];
const JUMPS_PER_ROUND = 4;
/** Of the radius. */
const SLIDE_SD = 0.2;

/** Algorithm 7.1 of Didden's thesis, on one tile. */
export class TextureChain {
  readonly mosaic: Mosaic;
  private readonly jumps: Jumps<Mark>;
  private readonly moves: Move<Mark>[];
  private readonly rounds: number;

  /** `repeats` are shifts that carry the training image roughly onto itself, each with its opposite. */
  constructor(
    private readonly model: Model,
    proposals: Proposals,
    repeats: readonly Point[],
    private readonly rng: Rng,
    marks: readonly Mark[] = [],
    public levels: Levels = PRIOR_LEVELS,
  ) {
    const { region, dictionary } = model.prior;
    this.mosaic = new Mosaic(model, marks);
    this.mosaic.canvas.use(levels);
    this.jumps = new Jumps(this.mosaic, new GuidedBirths(model.prior, proposals), rng);
    this.moves = movesOf(proposals.steps, repeats, dictionary.radius);
    const atoms = Math.ceil(areaOf(region) / (Math.PI * dictionary.radius ** 2));
    this.rounds = clamp(atoms, FEWEST_ROUNDS, MOST_ROUNDS);
  }

  /** Births and deaths alone, which cover an empty tile quickly. */
  fill(attempts: number): void {
    for (let k = 0; k < attempts; k++) this.jumps.birthOrDeath();
  }

  sweep(mostRounds = MOST_ROUNDS): void {
    for (let round = 0; round < Math.min(this.rounds, mostRounds); round++) {
      this.fill(JUMPS_PER_ROUND);
      for (const move of this.moves) this.jumps.move(move);
    }
    this.levels = drawLevels(this.mosaic.canvas.totals(), this.model.weight, this.rng);
    this.mosaic.canvas.use(this.levels);
  }
}

/** Each is as likely as its reverse, and keeps volume. */
function movesOf(steps: readonly number[], repeats: readonly Point[], radius: number): Move<Mark>[] {
  const shift = (mark: Mark, rng: Rng): Mark => {
    const [a, b, c, d] = matrixOf(mark);
    const [du, dv] = [1.5 * steps[0] * rng.normal(), 1.5 * steps[1] * rng.normal()];
    return markOf(mark.x + a * du + b * dv, mark.y + c * du + d * dv, mark.u, mark.v, mark);
  };
  const slide = (mark: Mark, rng: Rng): Mark =>
    slid(mark, SLIDE_SD * radius * rng.normal(), SLIDE_SD * radius * rng.normal());
  const transform = (mark: Mark, rng: Rng): Mark =>
    stepped(
      mark,
      steps.map((sd, k) => (k < 2 ? 0 : sd * rng.normal())),
    );
  const swap = (mark: Mark, rng: Rng): Mark => {
    const { x, y } = repeats.at(rng.index(repeats.length)) ?? {
      x: radius * rng.normal(),
      y: radius * rng.normal(),
    };
    return markOf(mark.x, mark.y, mark.u + x, mark.v + y, mark);
  };
  return [shift, slide, transform, swap].map((change) => (mark, rng) => ({
    mark: change(mark, rng),
    logRatio: 0,
  }));
}
