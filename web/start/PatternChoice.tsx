import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '../api/graphql.ts';
import type { Option } from './declarations.ts';
import { labelOf, OptionField } from './OptionField.tsx';

const PATTERN_NAMES = graphql(`
  query PatternNames($id: ID!) {
    dataset(id: $id) {
      patterns(first: 500) {
        edges {
          node {
            name
          }
        }
        pageInfo {
          hasNextPage
        }
      }
    }
  }
`);

/** An option that names one of the dataset's patterns. With too many to list, the name is typed. */
export function PatternChoice({ option, datasetId }: { option: Option; datasetId: string }): ReactNode {
  const [{ data, error }] = useQuery({ query: PATTERN_NAMES, variables: { id: datasetId } });
  const patterns = data?.dataset.patterns;
  if (error || patterns?.pageInfo.hasNextPage) return <OptionField option={option} path={option.name} />;
  const names = patterns?.edges.map(({ node }) => node.name) ?? [];
  return (
    <label className="field">
      {labelOf(option)}
      <select name={option.name}>
        {names.length !== 1 && <option value="">default</option>}
        {names.map((name, index) => (
          <option key={index} value={name}>
            {name}
          </option>
        ))}
      </select>
      <small>{option.description}</small>
    </label>
  );
}
