import { useEffect } from 'react';

const QUESTION = 'Leave this page? What you have not saved will be lost.';

/** The address of the page that has unsaved work, while one has. */
let guarded: URL | undefined;

/** Asks before a link, the back button, a reload or closing the tab would lose work. */
export function useUnsavedWarning(isUnsaved: boolean): void {
  useEffect(() => {
    if (!isUnsaved) return;
    guarded = new URL(location.href);
    return () => (guarded = undefined);
  }, [isUnsaved]);
}

function staysRatherThan({ pathname }: Pick<URL, 'pathname'>): boolean {
  return guarded !== undefined && pathname !== guarded.pathname && !confirm(QUESTION);
}

// Added on loading, since they must run before the router's own listeners do.
addEventListener('beforeunload', (event) => guarded && event.preventDefault());
addEventListener('popstate', (event) => {
  if (!staysRatherThan(location)) return;
  event.stopImmediatePropagation();
  history.pushState(null, '', guarded);
});
addEventListener(
  'click',
  (event) => {
    const link = (event.target as Element).closest('a');
    if (!link || link.target || event.ctrlKey || event.metaKey || event.shiftKey || !staysRatherThan(link))
      return;
    event.preventDefault();
    event.stopPropagation();
  },
  { capture: true },
);
