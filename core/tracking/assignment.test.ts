import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assign, UNASSIGNED } from './assignment.ts';
import { total } from './fixtures/cases.ts';

function leastCost([row, ...rest], forfeit, taken = []) {
  if (!row) return 0;
  const free = row.filter(({ column }) => !taken.includes(column));
  return Math.min(
    forfeit + leastCost(rest, forfeit, taken),
    ...free.map(({ column, cost }) => cost + leastCost(rest, forfeit, [...taken, column])),
  );
}

it.each([
  { costs: 'often tie', levels: 4 },
  { costs: 'seldom tie', levels: 997 },
])('costs as little as the best of all assignments, where costs $costs', ({ levels }) => {
  const cost = fc.integer({ min: 0, max: levels }).map((level) => level / levels);
  const choices = fc.uniqueArray(fc.record({ column: fc.nat(4), cost }), {
    selector: ({ column }) => column,
    maxLength: 5,
  });
  const property = fc.property(
    fc.array(choices, { maxLength: 7 }),
    fc.constantFrom(0.3, 1, 10),
    (rows, forfeit) => {
      const columns = [...assign(rows, 5, forfeit)];
      const taken = columns.filter((column) => column !== UNASSIGNED);
      expect(new Set(taken).size).toBe(taken.length);
      const paid = columns.map((column, i) =>
        column === UNASSIGNED ? forfeit : rows[i].find((choice) => choice.column === column).cost,
      );
      expect(total(paid)).toBeCloseTo(leastCost(rows, forfeit), 10);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
