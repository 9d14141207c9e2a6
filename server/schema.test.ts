import { buildSchema, findBreakingChanges, isInputObjectType, isObjectType, printSchema } from 'graphql';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { schema } from './schema.ts';

const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith('__'));

it('matches the committed schema; after a change, run "npm run schema"', () => {
  expect(`${printSchema(schema)}\n`).toBe(readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'));
});

it.each(['0.1', '0.2', '0.3'])('breaks no query that release %s accepts', (release) => {
  const released = readFileSync(new URL(`fixtures/schema-${release}.graphql`, import.meta.url), 'utf8');
  expect(findBreakingChanges(buildSchema(released), buildSchema(printSchema(schema)))).toEqual([]);
});

it('documents every type and field', () => {
  const fieldsOf = (type) =>
    isObjectType(type) || isInputObjectType(type) ? Object.values(type.getFields()) : [];
  const undocumented = types.flatMap((type) =>
    [type, ...fieldsOf(type)]
      .filter(({ description }) => !description)
      .map(({ name }) => `${type.name}: ${name}`),
  );
  expect(undocumented).toEqual([]);
});
