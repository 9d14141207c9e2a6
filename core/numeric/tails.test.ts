import { expect, it } from 'vitest';
import { chiSquareTail, normalTail } from './tails.ts';

it("matches R's pnorm", () => {
  const cases = [
    [-40, 1],
    [-3, 0.9986501019683699],
    [0, 0.5],
    [0.5, 0.3085375387259869],
    [1.96, 0.02499789514822043],
    [5, 2.866515718791939e-7],
    [7.5, 3.19089167291e-14],
    [40, 0],
  ];
  for (const [z, tail] of cases) expect(Math.abs(normalTail(z) - tail)).toBeLessThan(2e-15);
});

it("matches R's pchisq, far into the tail", () => {
  const cases = [
    [0, 1, 1],
    [0.001, 1, 0.97477287936996],
    [3.84, 1, 0.0500435212487052],
    [17.85, 2, 1.33021471888809e-4],
    [2, 3, 0.572406704470879],
    [9, 7, 0.252656046496564],
    [100, 5, 5.28514836094324e-20],
    [600, 2, 5.14820022241201e-131],
    [40, 50, 0.843227378173762],
  ];
  for (const [statistic, degrees, tail] of cases)
    expect(chiSquareTail(statistic, degrees) / tail).toBeCloseTo(1, 11);
});
