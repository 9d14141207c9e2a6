/** Far enough out that a reweighting of the counts finds nothing missing. */
const NEGLIGIBLE = 1e-200;
/** Lost in the rounding of a total of 1. */
const UNNOTICED = 1e-18;

/** The probability of each whole number from `first`. */
export class CountDistribution {
  private constructor(
    readonly first: number,
    readonly probabilities: Float64Array,
  ) {}

  /** The number of successes in independent trials. */
  static ofTrials(chances: Float64Array): CountDistribution {
    const mass = new Float64Array(chances.length + 2);
    let [low, high] = [1, 1];
    mass[low] = 1;
    for (const chance of chances) {
      for (let k = ++high; k >= low; k--) mass[k] = mass[k] * (1 - chance) + mass[k - 1] * chance;
      while (mass[high] < NEGLIGIBLE) mass[high--] = 0;
      while (mass[low] < NEGLIGIBLE) mass[low++] = 0;
    }
    return new CountDistribution(low - 1, mass.slice(low, high + 1));
  }

  /** From `logRatio(k)`, the log of P(k + 1) / P(k), on the `length` numbers from `first`. */
  static ofRatios(first: number, length: number, logRatio: (count: number) => number): CountDistribution {
    return new CountDistribution(first, new Float64Array(length).fill(1)).reweighted(logRatio);
  }

  static poisson(mean: number): CountDistribution {
    const reach = 30 * Math.sqrt(mean) + 100;
    const first = Math.max(0, Math.floor(mean - reach));
    return CountDistribution.ofRatios(first, Math.ceil(mean + reach) - first, (k) =>
      Math.log(mean / (k + 1)),
    );
  }

  /** The number of trials before success number `successes` + 1, each with the probability `chance`. */
  private static negativeBinomial(successes: number, chance: number): CountDistribution {
    const failures = ((successes + 1) * (1 - chance)) / chance;
    const reach = 10 * Math.sqrt(failures / chance);
    const least = Math.max(0, Math.floor(failures - reach));
    return CountDistribution.ofRatios(
      successes + least,
      Math.ceil(failures + reach + 40 / chance) - least,
      (n) => Math.log(((n + 1) * (1 - chance)) / (n + 1 - successes)),
    );
  }

  get mean(): number {
    return this.probabilities.reduce((total, probability, k) => total + probability * k, this.first);
  }

  get variance(): number {
    const centre = this.mean - this.first;
    return this.probabilities.reduce((total, probability, k) => total + probability * (k - centre) ** 2, 0);
  }

  /** The least count with at least `share` of the probability at or below it. */
  quantile(share: number): number {
    let below = 0;
    const place = this.probabilities.findIndex((probability) => (below += probability) >= share);
    return this.first + (place < 0 ? this.probabilities.length - 1 : place);
  }

  /** Of the sum with an independent count. */
  plus({ first, probabilities: others }: CountDistribution): CountDistribution {
    const sums = new Float64Array(this.probabilities.length + others.length - 1);
    this.probabilities.forEach((probability, k) => {
      for (let other = 0; other < others.length; other++) sums[k + other] += probability * others[other];
    });
    return new CountDistribution(this.first + first, sums);
  }

  /** Of the count before a thinning that kept each with the probability `chance`, if all were equally probable. */
  beforeThinning(chance: number): CountDistribution {
    const matters = (probability: number): boolean => probability > UNNOTICED;
    const [from, to] = [this.probabilities.findIndex(matters), this.probabilities.findLastIndex(matters)];
    const given = (k: number): CountDistribution =>
      CountDistribution.negativeBinomial(this.first + k, chance);
    const [{ first }, last] = [given(from), given(to)];
    const sums = new Float64Array(last.first + last.probabilities.length - first);
    for (let k = from; k <= to; k++) {
      const part = given(k);
      part.probabilities.forEach((probability, n) => {
        sums[part.first - first + n] += this.probabilities[k] * probability;
      });
    }
    return new CountDistribution(first, sums);
  }

  /** `logRatio(k)` is the log of the weight of k + 1 over that of k. */
  reweighted(logRatio: (count: number) => number): CountDistribution {
    let logWeight = 0;
    const logs = this.probabilities.map(
      (probability, k) => Math.log(probability) + (k === 0 ? 0 : (logWeight += logRatio(this.first + k - 1))),
    );
    const greatest = logs.reduce((a, b) => Math.max(a, b));
    const weights = logs.map((value) => Math.exp(value - greatest));
    const total = weights.reduce((a, b) => a + b);
    return new CountDistribution(
      this.first,
      weights.map((weight) => weight / total),
    );
  }
}
