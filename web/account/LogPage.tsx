import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link } from 'wouter';
import { addressWith, useParameter } from '../api/address.ts';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { useVisit } from '../api/projects.ts';
import { Badge } from '../components/Badge.tsx';
import { PendingPage } from '../components/DeadEnd.tsx';
import { Empty } from '../components/Empty.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { Section } from '../components/Section.tsx';
import { When } from '../components/When.tsx';
import { TableMenu } from '../export/TableMenu.tsx';

const CHANGES = graphql(`
  fragment Changes on ChangeConnection {
    edges {
      node {
        id
        createdAt
        userName
        deed
        isConfirmed
        subjectType
        subjectId
        subjectName
        projectName
      }
    }
    pageInfo {
      hasNextPage
      hasPreviousPage
      endCursor
    }
  }
`);
const PROJECT_LOG = graphql(
  `
    query ProjectLog($id: ID!, $after: String) {
      project(id: $id) {
        name
      }
      changes(projectId: $id, after: $after) {
        ...Changes
      }
    }
  `,
  [CHANGES],
);
const WHOLE_LOG = graphql(
  `
    query WholeLog($after: String) {
      allChanges(after: $after) {
        ...Changes
      }
    }
  `,
  [CHANGES],
);

const COLUMNS = ['createdAt', 'userName', 'deed', 'subjectName', 'projectName', 'isConfirmed'] as const;
const PAGES: Partial<Record<string, string>> = { Run: '/runs', Dataset: '/datasets' };

export function ProjectLogPage({ id }: { id: string }): ReactNode {
  const [{ data, error }] = useQuery({ query: PROJECT_LOG, variables: { id, after: useParameter('after') } });
  useVisit(data && id);
  if (!data) return <PendingPage noun="project" error={error} />;
  return (
    <>
      <PageHead title="Log" parent={{ name: data.project.name, href: `/projects/${id}` }} />
      <Changes page={data.changes} />
    </>
  );
}

export function WholeLogPage(): ReactNode {
  const [{ data, error }] = useQuery({ query: WHOLE_LOG, variables: { after: useParameter('after') } });
  if (!data) return <PendingPage noun="log" error={error} />;
  return (
    <>
      <PageHead title="Log of all changes" parent={{ name: 'People', href: '/people' }} />
      <Changes page={data.allChanges} isWhole />
    </>
  );
}

/** The whole log links to nothing, as an administrator need not be in the projects that it names. */
function Changes({ page, isWhole }: { page: ResultOf<typeof CHANGES>; isWhole?: boolean }): ReactNode {
  const { hasNextPage, hasPreviousPage, endCursor } = page.pageInfo;
  const changes = page.edges.map(({ node }) => node);
  return (
    <Section
      title="Who changed what"
      note="Newest first. Names are as they were at the time."
      actions={
        <TableMenu
          title="Log"
          header={COLUMNS}
          rows={changes.map((change) => COLUMNS.map((name) => change[name]?.toString() ?? null))}
        />
      }
    >
      {changes.length === 0 && (
        <Empty title="Nothing yet">Imports, runs, members and links appear here.</Empty>
      )}
      <ul className="log">
        {changes.map(
          ({
            id,
            createdAt,
            userName,
            deed,
            isConfirmed,
            subjectType,
            subjectId,
            subjectName,
            projectName,
          }) => {
            const folder = !isWhole && PAGES[subjectType ?? ''];
            return (
              <li key={id}>
                <When time={createdAt} />
                <span>
                  <strong>{userName}</strong> {deed}{' '}
                  {folder ? <Link href={`${folder}/${subjectId}`}>{subjectName}</Link> : subjectName}{' '}
                  {isWhole && projectName && subjectType !== 'Project' && <small>in {projectName} </small>}
                  {!isConfirmed && <Badge tone="caution">under way, or outcome unknown</Badge>}
                </span>
              </li>
            );
          },
        )}
      </ul>
      {(hasPreviousPage || hasNextPage) && (
        <div className="actions">
          {hasPreviousPage && (
            <Link className="button" href={addressWith({ after: undefined })}>
              Newest
            </Link>
          )}
          {hasNextPage && (
            <Link
              className="button"
              href={addressWith({ after: endCursor ?? undefined })}
              onClick={() => scrollTo(0, 0)}
            >
              Older
            </Link>
          )}
        </div>
      )}
    </Section>
  );
}
