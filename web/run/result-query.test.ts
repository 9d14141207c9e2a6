import { buildSchema, parse, print, validate } from 'graphql';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { RUN_RESULT } from './result-query.ts';

// The type check does not see fields that clash across the union, and one clash breaks every run's page.
it('asks for the results in a query that the server accepts', () => {
  const schema = buildSchema(readFileSync(new URL('../../server/schema.graphql', import.meta.url), 'utf8'));
  expect(validate(schema, parse(print(RUN_RESULT))).map(({ message }) => message)).toEqual([]);
});
