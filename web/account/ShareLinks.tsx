import type { ReactNode } from 'react';
import { useMutation } from 'urql';
import { Link } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { formatTime } from '../components/When.tsx';
import { RevokeButton } from './RevokeButton.tsx';
import { Row } from './Roster.tsx';

export const SHARE_LINK = graphql(`
  fragment ShareLink on ShareLink {
    id
    name
    runId
    runName
    createdAt
    createdBy {
      name
    }
  }
`);
const REVOKE = graphql(`
  mutation RevokeShareLink($runId: ID!, $id: ID!) {
    revokeShareLink(runId: $runId, id: $id) {
      id
    }
  }
`);

interface Props {
  readonly links: readonly ResultOf<typeof SHARE_LINK>[];
  /** For the links of more than one run. */
  readonly namesRuns?: boolean;
  readonly canRevoke: boolean;
  readonly onChange: () => void;
}

export function ShareLinks({ links, namesRuns, canRevoke, onChange }: Props): ReactNode {
  const [, revoke] = useMutation(REVOKE);
  return (
    <ul className="roster">
      {links.map(({ id, name, runId, runName, createdAt, createdBy }) => (
        <Row
          key={id}
          name={name}
          detail={
            <>
              {namesRuns && (
                <>
                  <Link href={`/runs/${runId}`}>{runName}</Link>.{' '}
                </>
              )}
              Made {formatTime(createdAt)} {createdBy && `by ${createdBy.name}`}
            </>
          }
        >
          {canRevoke && (
            <RevokeButton
              what={`the link “${name}”`}
              onRevoke={() => revoke({ runId, id }).finally(onChange)}
            >
              It stops working at once, for good. What its holder has downloaded stays with them.
            </RevokeButton>
          )}
        </Row>
      ))}
    </ul>
  );
}
