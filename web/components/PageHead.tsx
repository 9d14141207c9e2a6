import type { ReactNode } from 'react';
import { Link } from 'wouter';

interface Props {
  readonly title: string;
  /** The page above this one. */
  readonly parent?: { readonly name: string; readonly href: string };
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

export function PageHead({ title, parent, actions, children }: Props): ReactNode {
  return (
    <header className="page-head">
      {parent && (
        <Link href={parent.href} className="parent">
          {parent.name}
        </Link>
      )}
      <div className="title-row">
        <h1>{title}</h1>
        {actions && <div className="actions">{actions}</div>}
      </div>
      {children}
    </header>
  );
}
