import type { Rng } from '../random/rng.ts';

/** Marked points under a Gibbs density, whose ratios it works out from the neighbourhood of a change alone. */
export interface Configuration<Mark> {
  readonly marks: readonly Mark[];
  /**
   * The rise in log density if the mark at `removed` went (none for -1) and `added` came. Nothing changes until
   * `accept`, and a proposal that is not accepted needs no undoing.
   */
  propose(removed: number, added: Mark | undefined): number;
  /** Makes the change last proposed. Later draws depend on the order of `marks`, so a checkpoint must keep it. */
  accept(): void;
}

/** Where new marks come from. It must not depend on the configuration. */
export interface Births<Mark> {
  /** Undefined for a draw that falls outside the model's support. */
  draw(rng: Rng): Mark | undefined;
  /** With respect to the same measure as the configuration's density. */
  logDensity(mark: Mark): number;
}

/** A change to one mark. `logRatio` is the log of the density of proposing it back, over that of proposing it. */
export type Move<Mark> = (mark: Mark, rng: Rng) => { mark: Mark; logRatio: number } | undefined;

/** Birth, death and move steps (Geyer and Møller 1994). At a temperature T they keep the density to the power 1 / T. */
export class Jumps<Mark> {
  constructor(
    private readonly configuration: Configuration<Mark>,
    private readonly births: Births<Mark>,
    private readonly rng: Rng,
  ) {}

  /** Each step returns whether it was accepted. */
  birthOrDeath(temperature = 1): boolean {
    const { births, rng } = this;
    const { marks } = this.configuration;
    if (rng.uniform() < 0.5) {
      const born = births.draw(rng);
      if (born === undefined) return false;
      return this.decide(-1, born, -births.logDensity(born) - Math.log(marks.length + 1), temperature);
    }
    if (marks.length === 0) return false;
    const dying = rng.index(marks.length);
    return this.decide(
      dying,
      undefined,
      births.logDensity(marks[dying]) + Math.log(marks.length),
      temperature,
    );
  }

  move(move: Move<Mark>, temperature = 1): boolean {
    const { marks } = this.configuration;
    if (marks.length === 0) return false;
    const chosen = this.rng.index(marks.length);
    const moved = move(marks[chosen], this.rng);
    return moved !== undefined && this.decide(chosen, moved.mark, moved.logRatio, temperature);
  }

  private decide(removed: number, added: Mark | undefined, logRatio: number, temperature: number): boolean {
    const accepted = this.rng.accepts(this.configuration.propose(removed, added) / temperature + logRatio);
    if (accepted) this.configuration.accept();
    return accepted;
  }
}
