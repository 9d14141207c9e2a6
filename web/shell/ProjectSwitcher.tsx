import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { spell } from '../api/graphql.ts';
import type { Project } from '../api/projects.ts';
import { Icon } from '../components/Icon.tsx';
import { Menu } from '../components/Menu.tsx';
import { NewProject } from '../project/NewProject.tsx';

interface Props {
  readonly projects: readonly Project[];
  readonly current?: Project;
  readonly onCreate: () => void;
}

export function ProjectSwitcher({ projects, current, onCreate }: Props): ReactNode {
  const [isCreating, setCreating] = useState(false);
  const name = current?.name ?? 'None yet';
  return (
    <>
      <Menu
        label={`${name}: switch project`}
        className="button switcher"
        face={
          <>
            <strong>{name}</strong> <Icon name="down" />
          </>
        }
      >
        {projects.map(({ id, name, role }) => (
          <Link key={id} href={`/projects/${id}`} aria-current={id === current?.id}>
            {name} <small>{spell(role)}</small>
          </Link>
        ))}
        <button onClick={() => setCreating(true)}>New project…</button>
      </Menu>
      {isCreating && <NewProject onClose={() => setCreating(false)} onCreate={onCreate} />}
    </>
  );
}
