import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link } from 'wouter';
import { spell } from '../api/graphql.ts';
import { canEdit, PROJECTS, projectsOf, useCurrentProject, type Project } from '../api/projects.ts';
import { Badge } from '../components/Badge.tsx';
import { Empty } from '../components/Empty.tsx';
import { Icon } from '../components/Icon.tsx';
import { Pending } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { Section } from '../components/Section.tsx';
import { LatestRuns } from '../lists/LatestRuns.tsx';
import { NewProject } from '../project/NewProject.tsx';

export function HomePage(): ReactNode {
  const [{ data, error }] = useQuery({ query: PROJECTS });
  const [isCreating, setCreating] = useState(false);
  const projects = projectsOf(data);
  const current = useCurrentProject(projects);
  const actions = (
    <>
      <Link href="/projects/import" className="button">
        Import a project
      </Link>
      <button className="button" onClick={() => setCreating(true)}>
        <Icon name="plus" /> New project
      </button>
    </>
  );
  return (
    <>
      <PageHead title="Home" actions={actions} />
      <Section title="Your projects">
        {!data && <Pending error={error} />}
        {data && projects.length === 0 && (
          <Empty title="You are in no project yet">
            Create one for your data, or ask a colleague to add you to theirs.
          </Empty>
        )}
        <ul className="tiles">
          {projects.map(({ id, name, role }) => (
            <li key={id}>
              <Link href={`/projects/${id}`}>
                <Icon name="folder" /> <strong>{name}</strong> <Badge tone="plain">{spell(role)}</Badge>
              </Link>
            </li>
          ))}
        </ul>
      </Section>
      {current && <LatestRuns empty={<FirstSteps project={current} />} />}
      {isCreating && <NewProject onClose={() => setCreating(false)} />}
    </>
  );
}

function FirstSteps({ project }: { project: Project }): ReactNode {
  if (!canEdit(project))
    return <Empty title="Nothing has run yet">Your colleagues&apos; runs will show here.</Empty>;
  return (
    <Empty
      title="Nothing has run yet"
      action={
        <Link href={`/import?project=${project.id}`} className="button primary">
          Import files
        </Link>
      }
    >
      Import a study, point files or images, then start an analysis from the dataset&apos;s page.
    </Empty>
  );
}
