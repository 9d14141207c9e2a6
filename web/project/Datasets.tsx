import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link } from 'wouter';
import { contentsOf, listed } from '../../figures/words.ts';
import { useParameter } from '../api/address.ts';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { usePolling } from '../api/polling.ts';
import { canEdit, type Project } from '../api/projects.ts';
import { Badge } from '../components/Badge.tsx';
import { Empty } from '../components/Empty.tsx';
import { Icon } from '../components/Icon.tsx';
import { Pending } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { When } from '../components/When.tsx';
import { TableMenu } from '../export/TableMenu.tsx';
import { Older } from '../lists/Older.tsx';
import { SearchField } from '../lists/SearchField.tsx';

const DATASETS = graphql(`
  query Datasets($projectId: ID!, $search: String, $after: String) {
    datasets(projectId: $projectId, search: $search, after: $after, first: 12) {
      edges {
        node {
          id
          name
          version
          simulated
          imageCount
          patternCount
          pointCount
          createdAt
          groups {
            name
          }
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);
const EXPORTED = [
  'id',
  'name',
  'version',
  'simulated',
  'imageCount',
  'patternCount',
  'pointCount',
  'createdAt',
] as const;

type Dataset = ResultOf<typeof DATASETS>['datasets']['edges'][number]['node'];

export function Datasets({ project }: { project: Project }): ReactNode {
  const variables = { projectId: project.id, search: useParameter('search'), after: useParameter('after') };
  const [{ data, error }, refresh] = useQuery({ query: DATASETS, variables });
  usePolling(refresh);
  const datasets = data?.datasets.edges.map(({ node }) => node) ?? [];
  const isNarrowed = Boolean(variables.search ?? variables.after);
  const add = canEdit(project) && (
    <Link href={`/import?project=${project.id}`} className="button primary">
      <Icon name="plus" /> Import files
    </Link>
  );
  const actions = (datasets.length > 0 || isNarrowed) && (
    <>
      <SearchField label="Search datasets" placeholder="Search datasets" />
      {add}
      <TableMenu
        title="Datasets"
        header={EXPORTED}
        rows={datasets.map((dataset) => EXPORTED.map((key) => dataset[key]))}
      />
    </>
  );
  return (
    <Section title="Datasets" actions={actions}>
      {(!data || error) && <Pending error={error} />}
      {datasets.length > 0 && (
        <div className="table list">
          <table>
            <thead>
              <tr>
                <th>Dataset</th>
                <th className="wide-only">Groups</th>
                <th className="wide-only">Imported</th>
                {canEdit(project) && (
                  <th>
                    <span className="unseen">Next step</span>
                  </th>
                )}
              </tr>
            </thead>
            <tbody>
              {datasets.map((dataset) => (
                <Row key={dataset.id} dataset={dataset} canAnalyse={canEdit(project)} />
              ))}
            </tbody>
          </table>
        </div>
      )}
      {data &&
        datasets.length === 0 &&
        (isNarrowed ? (
          <Empty title="No dataset matches">Try fewer words.</Empty>
        ) : (
          <Empty title="No data yet" action={add}>
            A dataset holds point patterns or images: one, or a whole study.
          </Empty>
        ))}
      <Older next={data?.datasets.pageInfo.hasNextPage ? data.datasets.pageInfo.endCursor : undefined} />
    </Section>
  );
}

function Row({ dataset, canAnalyse }: { dataset: Dataset; canAnalyse: boolean }): ReactNode {
  const { id, name, version, simulated, groups, createdAt } = dataset;
  return (
    <tr>
      <td className="name">
        <Link href={`/datasets/${id}`}>{name}</Link>{' '}
        {version > 1 && <Badge tone="plain">version {version}</Badge>}{' '}
        {simulated && <Badge tone="caution">simulated</Badge>}
        <small>{contentsOf(dataset)}</small>
      </td>
      <td className="wide-only words">
        {listed(
          groups.map((group) => group.name),
          3,
        )}
      </td>
      <td className="wide-only">
        <When time={createdAt} />
      </td>
      {canAnalyse && (
        <td className="number">
          <Link
            href={`/datasets/${id}?section=start-an-analysis`}
            className="button small"
            aria-label={`Analyse ${name}`}
          >
            Analyse
          </Link>
        </td>
      )}
    </tr>
  );
}
