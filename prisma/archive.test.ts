import { expect, it } from 'vitest';
import { ARCHIVED, NOT_ARCHIVED } from '../testing/archived-columns.ts';
import { Prisma } from './generated/client.ts';

it('archives every column, or leaves it out on purpose (see testing/archived-columns.ts)', () => {
  const stored = Object.keys(Prisma.ModelName).flatMap((model) =>
    NOT_ARCHIVED.includes(model)
      ? model
      : Object.keys(Prisma[`${model}ScalarFieldEnum`]).map((column) => `${model}.${column}`),
  );
  const listed = Object.entries(ARCHIVED).flatMap(([model, fates]) =>
    Object.values(fates).flatMap((columns) => columns.split(' ').map((column) => `${model}.${column}`)),
  );
  expect(stored.sort()).toEqual([...listed, ...NOT_ARCHIVED].sort());
});
