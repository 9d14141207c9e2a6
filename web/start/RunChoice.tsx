import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '../api/graphql.ts';
import { Pending } from '../components/Notice.tsx';
import { formatTime } from '../components/When.tsx';
import type { Target } from './declarations.ts';

const FINISHED_RUNS = graphql(`
  query FinishedRuns($analyses: [String!]!, $projectId: ID) {
    runs(status: COMPLETED, analyses: $analyses, projectId: $projectId, first: 500) {
      edges {
        node {
          id
          name
          analysis
          createdAt
          dataset {
            id
          }
        }
      }
    }
  }
`);

interface Props {
  readonly option: 'run' | 'noise';
  readonly analysis: string;
  readonly dataset?: Target;
}

interface Offer {
  readonly label: string;
  readonly analyses: string[];
  readonly projectId?: string;
  readonly required: boolean;
  readonly hint?: string;
}

function offerFor({ option, analysis, dataset }: Props): Offer {
  if (option === 'noise') {
    const hint = " Without one, type the detector's errors.";
    return {
      label: 'Calibration',
      analyses: ['calibrate'],
      projectId: dataset?.projectId,
      required: false,
      hint,
    };
  }
  // A fit has no groups to classify by. An analysis of a dataset cannot do without a run; a simulation can.
  const analyses = analysis === 'classify' ? ['compare'] : ['fit', 'compare'];
  return { label: 'Run', analyses, required: dataset !== undefined };
}

/** An option that names an earlier run. */
export function RunChoice(props: Props): ReactNode {
  const { label, analyses, projectId, required, hint } = offerFor(props);
  const [{ data, error }] = useQuery({ query: FINISHED_RUNS, variables: { analyses, projectId } });
  const runs = data?.runs.edges.map(({ node }) => node) ?? [];
  const newest = required ? runs.find(({ dataset }) => dataset?.id === props.dataset?.id) : undefined;
  return (
    <label className="field">
      {label}
      {/* The key makes the default apply when the runs arrive. */}
      <select key={newest?.id} name={props.option} required={required} defaultValue={newest?.id ?? ''}>
        <option value="">{required ? 'choose a run' : 'none'}</option>
        {runs.map(({ id, name, analysis, createdAt }) => (
          <option key={id} value={id}>
            {name} ({analysis}, {formatTime(createdAt)})
          </option>
        ))}
      </select>
      {error && <Pending error={error} />}
      <small>
        A completed {analyses.join(' or ')} run.{data && runs.length === 0 && ' You have none yet.'}
        {hint}
      </small>
    </label>
  );
}
