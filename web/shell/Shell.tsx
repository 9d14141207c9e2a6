import { useEffect, useRef, type ReactNode } from 'react';
import { useLocation } from 'wouter';
import { HasExplorer } from '../export/source.ts';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { Sidebar } from './Sidebar.tsx';

/** The frame around every page of someone who is signed in. */
export function Shell({ children }: { children: ReactNode }): ReactNode {
  const [path] = useLocation();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(path);
  useEffect(() => {
    if (shown.current === path) return;
    shown.current = path;
    // As a browser would on loading a page: the keyboard and a screen reader start from its top.
    scrollTo(0, 0);
    if (!main.current?.contains(document.activeElement)) main.current?.focus({ preventScroll: true });
  }, [path]);

  return (
    <div className="shell">
      <a
        href="#page"
        className="button skip"
        onClick={(event) => {
          event.preventDefault();
          main.current?.focus();
        }}
      >
        Skip to the page
      </a>
      <Sidebar />
      <main id="page" ref={main} tabIndex={-1}>
        <HasExplorer value>
          <ErrorBoundary path={path}>{children}</ErrorBoundary>
        </HasExplorer>
      </main>
    </div>
  );
}
