import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link } from 'wouter';
import { useParameter } from '../api/address.ts';
import { PROJECTS, projectsOf, useCurrentProject, useVisit } from '../api/projects.ts';
import { Empty } from '../components/Empty.tsx';
import { Pending } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { StartAnalysis } from '../start/StartAnalysis.tsx';

export function SimulatePage(): ReactNode {
  const [{ data, error }] = useQuery({ query: PROJECTS });
  const projects = projectsOf(data);
  const current = useCurrentProject(projects);
  const projectId = useParameter('project') ?? current?.id;
  const project = projects.find(({ id }) => id === projectId);
  useVisit(project?.id);
  return (
    <>
      <PageHead
        title="Simulate"
        parent={project && { name: project.name, href: `/projects/${project.id}` }}
      />
      {!data && <Pending error={error} />}
      {data && !projectId && (
        <Empty title="A simulation needs a project to be kept in">
          Create one on the <Link href="/">home page</Link>.
        </Empty>
      )}
      {data && projectId && <StartAnalysis projectId={projectId} inputs={['NOTHING']} />}
    </>
  );
}
