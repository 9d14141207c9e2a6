import seedrandom from 'seedrandom';

export type RngState = readonly [number, number, number, number];

/** xoshiro128++ (Blackman and Vigna 2021): fast, with a state small enough to checkpoint. */
export class Rng {
  private a = 0;
  private b = 0;
  private c = 0;
  private d = 0;

  constructor(state: RngState) {
    this.a = state[0] | 0;
    this.b = state[1] | 0;
    this.c = state[2] | 0;
    this.d = state[3] | 0;
  }

  /** An independent stream for each `purpose`, such as ('chain', 2), from any text as the seed. */
  static fromSeed(seed: string, ...purpose: (string | number)[]): Rng {
    // ARC4 folds keys longer than 256 bytes, so the purpose goes first, where it cannot cancel out.
    const source = seedrandom(encodeURIComponent(JSON.stringify([...purpose, seed])));
    return new Rng([source.int32(), source.int32(), source.int32(), source.int32() | 1]);
  }

  get state(): RngState {
    return [this.a, this.b, this.c, this.d];
  }

  /** Uniform on the open interval (0, 1), so its logarithm is always finite. */
  uniform(): number {
    const { a, b } = this;
    const sum = (a + this.d) | 0;
    const bits = (((sum << 7) | (sum >>> 25)) + a) | 0;
    const c = this.c ^ a;
    const d = this.d ^ b;
    this.a = a ^ d;
    this.b = b ^ c;
    this.c = c ^ (b << 9);
    this.d = (d << 11) | (d >>> 21);
    return (bits + 2147483648.5) * 2.3283064365386963e-10;
  }

  between(lower: number, upper: number): number {
    return lower + (upper - lower) * this.uniform();
  }

  /** Uniform on 0, 1, ..., count - 1. */
  index(count: number): number {
    return (this.uniform() * count) | 0;
  }

  /** A Metropolis-Hastings decision. NaN is rejected. */
  accepts(logRatio: number): boolean {
    return logRatio >= 0 || this.uniform() < Math.exp(logRatio);
  }

  /** With mean 1. */
  exponential(): number {
    return -Math.log(this.uniform());
  }

  /** Box-Muller. The second variate is dropped so that the four words stay the whole state. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Puts `items` in random order, in place. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.index(i + 1);
      const moved = items[i];
      items[i] = items[j];
      items[j] = moved;
    }
    return items;
  }

  /** Costs one uniform per unit of `mean`, as placing that many points does anyway. */
  poisson(mean: number): number {
    let count = 0;
    // Pieces keep exp(-piece) far from underflow.
    for (let remaining = mean; remaining > 0; remaining -= 500) {
      const threshold = Math.exp(-Math.min(remaining, 500));
      for (let product = this.uniform(); product > threshold; product *= this.uniform()) count++;
    }
    return count;
  }
}
