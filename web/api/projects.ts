import { useEffect, useSyncExternalStore } from 'react';
import { graphql, type ResultOf } from './graphql.ts';

const KEY = 'stipple-project';
const listeners = new Set<() => void>();

export const PROJECTS = graphql(`
  query Projects {
    projects(first: 500) {
      edges {
        node {
          id
          name
          role
        }
      }
    }
  }
`);

export type Project = ResultOf<typeof PROJECTS>['projects']['edges'][number]['node'];

export function projectsOf(data?: ResultOf<typeof PROJECTS>): Project[] {
  return (data?.projects.edges ?? []).map(({ node }) => node).sort((a, b) => a.name.localeCompare(b.name));
}

export function canEdit(project?: Pick<Project, 'role'>): boolean {
  return project !== undefined && project.role !== 'VIEWER';
}

/** Makes the project of the page on show the one that the navigation is about. */
export function useVisit(projectId?: string): void {
  useEffect(() => {
    if (!projectId) return;
    localStorage.setItem(KEY, projectId);
    listeners.forEach((listener) => listener());
  }, [projectId]);
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** The one last visited, or else one that the user can work in. */
export function useCurrentProject(projects: readonly Project[]): Project | undefined {
  const visited = useSyncExternalStore(subscribe, () => localStorage.getItem(KEY));
  return projects.find(({ id }) => id === visited) ?? projects.find(canEdit) ?? projects.at(0);
}
