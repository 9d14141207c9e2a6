import type { ReactNode } from 'react';
import { slugOf } from '../../figures/words.ts';
import { setParameters } from '../api/address.ts';
import { showSection, useSectionTitles } from './page-content.ts';

const FEWEST = 4;

/** Links to a long page's sections, which stay in view. */
export function Contents(): ReactNode {
  const titles = useSectionTitles();
  if (titles.length < FEWEST) return null;
  return (
    <nav className="contents" aria-label="On this page">
      {titles.map((title, index) => (
        <a
          key={index}
          href={`?section=${slugOf(title)}${location.hash}`}
          onClick={(event) => {
            event.preventDefault();
            setParameters({ section: slugOf(title) });
            showSection(slugOf(title));
          }}
        >
          {title}
        </a>
      ))}
    </nav>
  );
}
