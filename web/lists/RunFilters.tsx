import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { setParameters, useParameter } from '../api/address.ts';
import { graphql } from '../api/graphql.ts';
import { PROJECTS, projectsOf } from '../api/projects.ts';
import type { RunFilter } from './runs-query.ts';
import { SearchField } from './SearchField.tsx';

const CHOICES = graphql(`
  query FilterChoices {
    viewer {
      id
    }
    analyses {
      name
    }
  }
`);
const DATASET_NAME = graphql(`
  query DatasetName($id: ID!) {
    dataset(id: $id) {
      name
    }
  }
`);

const STATES: Partial<Record<string, RunFilter['statuses']>> = {
  active: ['QUEUED', 'RUNNING'],
  queued: ['QUEUED'],
  running: ['RUNNING'],
  paused: ['PAUSED'],
  completed: ['COMPLETED'],
  cancelled: ['CANCELLED'],
  failed: ['FAILED'],
};
const PARAMETERS = ['search', 'project', 'dataset', 'analysis', 'state', 'by', 'after'];

/** The filter that the address holds. */
export function useRunFilter(): Omit<RunFilter, 'first'> {
  const analysis = useParameter('analysis');
  return {
    search: useParameter('search'),
    projectId: useParameter('project'),
    datasetId: useParameter('dataset'),
    analyses: analysis ? [analysis] : undefined,
    statuses: STATES[useParameter('state') ?? ''],
    createdById: useParameter('by'),
    after: useParameter('after'),
  };
}

export function ClearFilters(): ReactNode {
  const clear = (): void => setParameters(Object.fromEntries(PARAMETERS.map((name) => [name, undefined])));
  return (
    <button className="button" onClick={clear}>
      Clear the filters
    </button>
  );
}

export function RunFilters(): ReactNode {
  const { datasetId, createdById } = useRunFilter();
  const [{ data }] = useQuery({ query: CHOICES });
  const [projects] = useQuery({ query: PROJECTS });
  const [named] = useQuery({ query: DATASET_NAME, variables: { id: datasetId ?? '' }, pause: !datasetId });
  const plain = (names: string[] = []): string[][] => names.map((name) => [name, name]);
  // A link from a colleague may name them.
  const starters = [
    ...(data ? [[data.viewer.id, 'Started by me']] : []),
    ...(data && createdById && createdById !== data.viewer.id
      ? [[createdById, 'Started by a colleague']]
      : []),
  ];
  return (
    <div className="filters" role="search">
      <SearchField label="Search runs" placeholder="Search by run, dataset or person" />
      <Filter
        name="project"
        label="Project"
        all="All projects"
        options={projectsOf(projects.data).map(({ id, name }) => [id, name])}
      />
      {datasetId && (
        <Filter
          name="dataset"
          label="Dataset"
          all="All datasets"
          options={[[datasetId, named.data?.dataset.name ?? 'One dataset']]}
        />
      )}
      <Filter
        name="analysis"
        label="Analysis"
        all="All analyses"
        options={plain(data?.analyses.map(({ name }) => name).sort())}
      />
      <Filter name="state" label="State" all="All states" options={plain(Object.keys(STATES))} />
      <Filter name="by" label="Started by" all="By anyone" options={starters} />
    </div>
  );
}

interface FilterProps extends Record<'name' | 'label' | 'all', string> {
  /** Each is a value and its words. */
  readonly options: readonly string[][];
}

function Filter({ name, label, all, options }: FilterProps): ReactNode {
  const chosen = useParameter(name) ?? '';
  return (
    <div className={`field ${chosen && 'set'}`}>
      <select
        aria-label={label}
        value={chosen}
        onChange={({ target }) => setParameters({ [name]: target.value, after: undefined })}
      >
        <option value="">{all}</option>
        {options.map(([value, words]) => (
          <option key={value} value={value}>
            {words}
          </option>
        ))}
      </select>
    </div>
  );
}
