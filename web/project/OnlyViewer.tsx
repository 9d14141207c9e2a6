import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Notice } from '../components/Notice.tsx';

/** Stands where a viewer would look for a control. `cannot` is such as "start a run". */
export function OnlyViewer({ projectId, cannot }: { projectId: string; cannot: string }): ReactNode {
  return (
    <Notice tone="plain">
      You are a viewer of this project, so you cannot {cannot}. One of{' '}
      <Link href={`/projects/${projectId}/members`}>its owners</Link> can make you an editor.
    </Notice>
  );
}
