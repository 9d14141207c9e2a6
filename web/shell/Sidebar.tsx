import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link, useLocation } from 'wouter';
import { AccountMenu } from '../account/AccountMenu.tsx';
import { describeError } from '../api/client.ts';
import { usePolling } from '../api/polling.ts';
import { canEdit, PROJECTS, projectsOf, useCurrentProject } from '../api/projects.ts';
import { Icon } from '../components/Icon.tsx';
import logo from '../logo.svg';
import { NavLink } from './NavLink.tsx';
import { ProjectSwitcher } from './ProjectSwitcher.tsx';
import { RecentRuns } from './RecentRuns.tsx';

/** On a narrow screen it folds into a bar with a menu. */
export function Sidebar(): ReactNode {
  const [path] = useLocation();
  const [isOpen, setOpen] = useState(false);
  const toggle = useRef<HTMLButtonElement>(null);
  const [{ data, error }, refresh] = useQuery({ query: PROJECTS });
  usePolling(refresh);
  useEffect(() => refresh(), [refresh, path]);
  const projects = projectsOf(data);
  const project = useCurrentProject(projects);

  return (
    <nav
      className={`sidebar ${isOpen ? 'open' : ''}`}
      aria-label="Main"
      onClick={({ target }) => (target as Element).closest('a') && setOpen(false)}
      onKeyDown={({ key }) => {
        if (key !== 'Escape' || !isOpen) return;
        setOpen(false);
        toggle.current?.focus();
      }}
    >
      <div className="bar">
        <Link href="/" className="brand">
          <img src={logo} alt="" /> Stipple
        </Link>
        <button ref={toggle} className="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <Icon name={isOpen ? 'close' : 'menu'} /> Menu
        </button>
      </div>
      {error && (
        <p className="notice problem" role="status">
          {describeError(error)} Trying again…
        </p>
      )}
      <div className="links">
        <NavLink href="/">
          <Icon name="home" /> Home
        </NavLink>
        <NavLink href="/runs">
          <Icon name="runs" /> All runs
        </NavLink>
        <NavLink href="/workers">
          <Icon name="chip" /> Workers
        </NavLink>
        <NavLink href="/explorer">
          <Icon name="code" /> API explorer
        </NavLink>

        <h2>Project</h2>
        {data && <ProjectSwitcher projects={projects} current={project} onCreate={() => setOpen(false)} />}
        {project && (
          <NavLink href={`/projects/${project.id}`}>
            <Icon name="folder" /> Overview
          </NavLink>
        )}
        {project && canEdit(project) && (
          <>
            <NavLink href={`/import?project=${project.id}`}>
              <Icon name="upload" /> Import data
            </NavLink>
            <NavLink href={`/simulate?project=${project.id}`}>
              <Icon name="points" /> Simulate
            </NavLink>
          </>
        )}
        {project && <RecentRuns key={project.id} projectId={project.id} />}
        <AccountMenu />
      </div>
    </nav>
  );
}
