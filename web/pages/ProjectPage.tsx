import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link } from 'wouter';
import { counted } from '../../figures/words.ts';
import { canEdit, useVisit } from '../api/projects.ts';
import { ArchiveButton } from '../archive/ArchiveButton.tsx';
import { PendingPage } from '../components/DeadEnd.tsx';
import { Empty } from '../components/Empty.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { LatestRuns } from '../lists/LatestRuns.tsx';
import { Datasets } from '../project/Datasets.tsx';
import { PROJECT } from '../project/project-query.ts';
import { ProjectSettings } from '../project/ProjectSettings.tsx';

const ROLES = {
  OWNER: 'You are an owner of this project.',
  EDITOR: 'You are an editor of this project.',
  VIEWER:
    'You are a viewer of this project: you can see and export everything, but not import data or start runs.',
};

export function ProjectPage({ id }: { id: string }): ReactNode {
  const [{ data, error }, refresh] = useQuery({ query: PROJECT, variables: { id } });
  const project = data?.project;
  useVisit(project?.id);
  if (!project) return <PendingPage noun="project" error={error} />;
  const actions = (
    <>
      <ArchiveButton projectId={id} />
      <Link href={`/projects/${id}/members`} className="button">
        Members
      </Link>
      <Link href={`/projects/${id}/log`} className="button">
        Log
      </Link>
      {project.role === 'OWNER' && <ProjectSettings project={project} onChange={refresh} />}
    </>
  );
  return (
    <>
      <PageHead title={project.name} parent={{ name: 'Home', href: '/' }} actions={actions}>
        <p className="muted">
          {ROLES[project.role]} It runs up to {counted(project.chainLimit, 'chain')} at once.
        </p>
      </PageHead>
      <Datasets project={project} />
      <LatestRuns
        projectId={id}
        empty={
          <Empty title="Nothing has run yet">
            {canEdit(project)
              ? 'Open a dataset to start an analysis of it.'
              : "Your colleagues' runs will show here."}
          </Empty>
        }
      />
    </>
  );
}
