import { useState, type ReactNode } from 'react';
import { useClient, useQuery } from 'urql';
import { Link } from 'wouter';
import { useParameter } from '../api/address.ts';
import { encodeFiles, type FileInput } from '../api/files.ts';
import { canEdit, PROJECTS, projectsOf, useCurrentProject, useVisit, type Project } from '../api/projects.ts';
import { DeadEnd, PendingPage } from '../components/DeadEnd.tsx';
import { Empty } from '../components/Empty.tsx';
import { Notice, Pending } from '../components/Notice.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { DropZone } from '../import/reading/DropZone.tsx';
import { Guide } from '../import/reading/Guide.tsx';
import { Review } from '../import/Review.tsx';
import { useUnsavedWarning } from '../import/unsaved.ts';

export function ImportPage(): ReactNode {
  const [{ data, error }] = useQuery({ query: PROJECTS });
  const [projects, named] = [projectsOf(data), useParameter('project')];
  const current = useCurrentProject(projects);
  const project = named ? projects.find(({ id }) => id === named) : current;
  useVisit(project?.id);
  if (!data) return <PendingPage noun="project" error={error} />;
  if (!project) {
    return (
      <DeadEnd title="There is no project to import into">
        {named
          ? 'Either the address is wrong, or you have no access to this project.'
          : 'Make one from the home page, or ask to be added to one.'}
      </DeadEnd>
    );
  }
  const href = `/projects/${project.id}`;
  return (
    <>
      <PageHead title="Import data" parent={{ name: project.name, href }} />
      {canEdit(project) ? (
        <Importer project={project} />
      ) : (
        <Empty
          title="You can view this project, but not import into it"
          action={
            <Link href={href} className="button">
              See its data and runs
            </Link>
          }
        >
          One of its owners can make you an editor.
        </Empty>
      )}
    </>
  );
}

function Importer({ project }: { project: Project }): ReactNode {
  const client = useClient();
  const [files, setFiles] = useState<FileInput[]>([]);
  const [{ isOpening, refusal }, setState] = useState<{ isOpening?: boolean; refusal?: string }>({});
  useUnsavedWarning(files.length > 0);

  /** A file takes the place of one of its name, so a mended one can be dropped again. */
  async function add(coming: Promise<File[]>): Promise<void> {
    setState({ isOpening: true });
    const added = (await coming).sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
    if (added.length === 0) throw new Error('There are no files in that.');
    const names = new Set(added.map(({ name }) => name));
    const others = (all: readonly FileInput[]): FileInput[] => all.filter(({ name }) => !names.has(name));
    const encoded = await encodeFiles(client, added, others(files));
    setFiles((old) => [...others(old), ...encoded]);
    setState({});
  }
  function clear(): void {
    if (!confirm('Forget these files, and any changes that you made?')) return;
    setFiles([]);
    setState({});
  }

  return (
    <>
      <DropZone
        isEmpty={files.length === 0}
        onFiles={(coming) => void add(coming).catch(({ message }: Error) => setState({ refusal: message }))}
      >
        {files.length > 0 && (
          <button className="button small" onClick={clear}>
            Start again
          </button>
        )}
      </DropZone>
      {refusal && <Notice tone="problem">{refusal}</Notice>}
      {isOpening && <Pending />}
      {files.length > 0 ? <Review projectId={project.id} files={files} /> : <Guide />}
    </>
  );
}
