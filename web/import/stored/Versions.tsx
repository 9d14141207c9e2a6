import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { contentsOf } from '../../../figures/words.ts';
import { Notice } from '../../components/Notice.tsx';
import { Section } from '../../components/Section.tsx';
import { When } from '../../components/When.tsx';
import type { Stored } from './dataset.ts';

export function NewerVersion({ dataset, versions }: Stored): ReactNode {
  const newest = versions.at(-1);
  if (!newest || newest.id === dataset.id) return null;
  return (
    <Notice tone="plain">
      This is version {dataset.version}. <Link href={`/datasets/${newest.id}`}>Version {newest.version}</Link>{' '}
      is newer.
    </Notice>
  );
}

export function Versions({ dataset, versions }: Stored): ReactNode {
  if (versions.length < 2) return null;
  return (
    <Section title="Versions" note="A version never changes, and a run keeps the one that it started on.">
      <ol className="versions">
        {[...versions].reverse().map((each) => {
          const previous = versions.find(({ id }) => id === each.previousId);
          return (
            <li key={each.id}>
              <Link href={`/datasets/${each.id}`} aria-current={each.id === dataset.id && 'page'}>
                <strong>Version {each.version}</strong>
                <span>
                  {each.name !== dataset.name && `${each.name}: `}
                  {contentsOf(each)}
                </span>
                <small>
                  {previous ? `Edited from version ${previous.version}` : 'Imported'},{' '}
                  <When time={each.createdAt} />
                </small>
              </Link>
            </li>
          );
        })}
      </ol>
    </Section>
  );
}
