import type { ReactNode } from 'react';
import logo from '../logo.svg';

/** The frame of a page for someone who is not signed in. */
export function Porch({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <main className="card porch">
      <h1 className="brand">
        <img src={logo} alt="" /> {title}
      </h1>
      {children}
    </main>
  );
}
