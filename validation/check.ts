/** One line of the validation report. */
export interface Finding {
  readonly subject: string;
  readonly measured: string;
  readonly expected: string;
  readonly passed: boolean;
}

export type Check = () => AsyncIterable<Finding> | Iterable<Finding>;

export const digits = (value: number, count = 4): number => Number(value.toPrecision(count));

export const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;

export function meanWithError(values: readonly number[]): { mean: number; error: number } {
  const mean = values.reduce((total, value) => total + value, 0) / values.length;
  const squares = values.reduce((total, value) => total + (value - mean) ** 2, 0);
  return { mean, error: Math.sqrt(squares / (values.length - 1) / values.length) };
}
