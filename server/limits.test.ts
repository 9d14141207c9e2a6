import { getIntrospectionQuery, getOperationAST, parse } from 'graphql';
import { expect, it, onTestFinished, vi } from 'vitest';
import { ANALYSES, objectShapeOf } from '../analyses/index.ts';
import { selectionOf } from '../cli/remote/declared.ts';
import { checkQueryCost, checkQueryText, measureQuery } from './query-cost.ts';
import { requestCounter } from './request-rate.ts';
import { schema } from './schema.ts';

function applied(step, query: string, variables = {}) {
  const document = parse(query);
  return step(schema, document, getOperationAST(document), variables);
}
const repeated = (count: number, part: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => part(k)).join(' ');

it.each([
  ['{ viewer { id name } }', {}, { cost: 3, depth: 2 }],
  ['{ runs { edges { node { id } } } }', {}, { cost: 1 + 50 * 3, depth: 4 }],
  ['query ($n: Int = 7) { runs(first: $n) { edges { cursor } } }', {}, { cost: 1 + 7 * 2, depth: 3 }],
  ['query ($n: Int = 7) { runs(first: $n) { edges { cursor } } }', { n: 9 }, { cost: 1 + 9 * 2, depth: 3 }],
  ['query ($n: Int) { runs(first: $n) { edges { cursor } } }', { n: null }, { cost: 1 + 50 * 2, depth: 3 }],
  [
    '{ run(id: 1) { ...R } } fragment R on Run { result { ... on FitResult { exact } } }',
    {},
    { cost: 1002, depth: 3 },
  ],
])('measures %s with %j', (query, variables, size) => {
  expect(applied(measureQuery, query, variables)).toEqual(size);
});

it('lets through introspection, every pattern of a page of datasets, and a page of whole results', () => {
  const wholeResults = ANALYSES.map(
    ({ result }) =>
      `{ runs(first: 500) { edges { node { result ${selectionOf(objectShapeOf(result))} } } } }`,
  );
  const patterns =
    '{ datasets(first: 500) { edges { node { patterns(first: 500) { edges { node { name x y } } } } } } }';
  for (const query of [getIntrospectionQuery(), patterns, ...wholeResults]) {
    expect(() => checkQueryText(query)).not.toThrow();
    expect(() => applied(checkQueryCost, query)).not.toThrow();
  }
});

it('refuses a query that is too deep, too costly or too long', () => {
  const deep = `{ __type(name: "Run") { ${'ofType { '.repeat(19)} name ${'}'.repeat(21)}`;
  expect(() => applied(checkQueryCost, deep)).toThrow('21 fields deep; the limit is 20');
  const pages = `{ ${repeated(5, (k) => `a${k}: runs(first: 500) { edges { node { traces { group } } } }`)} }`;
  expect(() => applied(checkQueryCost, pages)).toThrow(/costs 2507505; the limit is 2000000/);
  const doubling = repeated(60, (k) => `fragment F${k} on Query { ...F${k + 1} ...F${k + 1} }`);
  expect(() => applied(checkQueryCost, `{ ...F0 } ${doubling} fragment F60 on Query { __typename }`)).toThrow(
    /costs/,
  );
  expect(() => checkQueryText(`{ viewer { ${'id '.repeat(5000)} } }`)).toThrow('over 5000 fields');
});

it('refuses many copies of one field, however the aliases are spread', () => {
  const check =
    (edges, fragments = '') =>
    () =>
      applied(checkQueryCost, `{ dataset(id: 1) { patterns { edges { ${edges} } } } } ${fragments}`);
  const xs = (count) => repeated(count, (k) => `a${k}: x`);
  expect(check(`node { ${xs(8)} ${xs(8)} y }`)).not.toThrow();
  for (const refused of [
    check(`node { ${xs(9)} }`),
    check('node { x ...P }', `fragment P on Pattern { ... { ${xs(8)} } }`),
    check(repeated(9, (k) => `node { a${k}: x }`)),
    check(repeated(3, (k) => `n${k}: node { ${xs(3)} }`)),
  ])
    expect(refused).toThrow('one field 9 times; the limit is 8');
});

it('lets through aliases of root fields, with arguments, and across a union', () => {
  const results = ANALYSES.map(({ result }, k) => `... on ${objectShapeOf(result).name} { a${k}: warnings }`);
  for (const query of [
    `{ ${repeated(20, (k) => `a${k}: run(id: ${k}) { name }`)} }`,
    `{ dataset(id: 1) { ${repeated(20, (k) => `a${k}: patterns(after: "${k}") { edges { cursor } }`)} } }`,
    `{ run(id: 1) { result { ${results.join(' ')} } } }`,
  ])
    expect(() => applied(checkQueryCost, query)).not.toThrow();
});

it('does not count points that are written into the text', () => {
  const patterns = repeated(3000, () => '{ window: "disc:0,0,1", x: [0], y: [0] }');
  expect(() =>
    checkQueryText(`mutation { importPatterns(name: "a", patterns: [${patterns}]) { id } }`),
  ).not.toThrow();
});

it("limits each caller's requests, until the minute is over", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const count = requestCounter({ STIPPLE_REQUESTS_PER_MINUTE: '2' });
  await Promise.all(['a', 'a', 'b'].map(count));
  vi.advanceTimersByTime(45_000);
  await expect(count('a')).rejects.toMatchObject({
    extensions: { code: 'TOO_MANY_REQUESTS', retryAfter: 15 },
  });
  vi.advanceTimersByTime(15_001);
  await expect(count('a')).resolves.toBeUndefined();
  expect(() => requestCounter({ STIPPLE_REQUESTS_PER_MINUTE: 'lots' })).toThrow(/whole number/);
});
