import { buildSchema, parse, print, validate, type GraphQLUnionType } from 'graphql';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { OVERLAY_FIELDS, overlayNeeds } from '../overlay/needs.ts';
import { FIGURE_FIELDS, figureQuery, needsOf } from './figure-query.ts';
import { RUN_RESULT } from './result-query.ts';

const schema = buildSchema(readFileSync(new URL('../../server/schema.graphql', import.meta.url), 'utf8'));
const faultsOf = (query: string) => validate(schema, parse(query)).map(({ message }) => message);

// The type check does not see fields that clash across the union, and one clash breaks every run's page.
it('asks for the results in a query that the server accepts', () => {
  expect(faultsOf(print(RUN_RESULT))).toEqual([]);
});

it('has a valid query for any figure of any result', () => {
  for (const { name: type } of (schema.getType('AnalysisResult') as GraphQLUnionType).getTypes()) {
    // A fit has no figures that set groups against one another.
    const ofGroups = type === 'FitResult' ? ['contrast', 'individuals', 'difference'] : [];
    const figures = [...Object.keys(FIGURE_FIELDS[type] ?? {}), 'trace-beta', 'rectified', 'unlisted'];
    for (const figure of figures.filter((name) => !ofGroups.includes(name)))
      expect(
        faultsOf(figureQuery([{ id: '1', type, needs: needsOf(type, figure) }])),
        `${type} ${figure}`,
      ).toEqual([]);
  }
});

it('has a valid query for a figure that overlays every kind of result', () => {
  for (const figure of ['posterior', 'contrast', 'band', 'trace']) {
    const runs = Object.keys(OVERLAY_FIELDS).map((type, k) => ({
      id: '1',
      key: `${k}`,
      type,
      needs: overlayNeeds(type, figure),
    }));
    expect(faultsOf(figureQuery(runs.filter(({ needs }) => needs)))).toEqual([]);
  }
});

it("asks for a figure's fields and no others", () => {
  const type = 'GenotypeComparison';
  const query = figureQuery([{ id: '1', type, needs: needsOf(type, 'contrast-beta') }]);
  expect(query.replace(/\s+/g, ' ')).toBe(
    'query Figure { run(id: "1") { result { ... on GenotypeComparison { contrasts { a b parameter ring mean q025 q975 probabilityGreater } } } } }',
  );
});
