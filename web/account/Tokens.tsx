import { useState, type ReactNode } from 'react';
import { useMutation, useQuery } from 'urql';
import { graphql } from '../api/graphql.ts';
import { Empty } from '../components/Empty.tsx';
import { Pending } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { formatTime } from '../components/When.tsx';
import { Field } from './fields.tsx';
import { RevokeButton } from './RevokeButton.tsx';
import { Row } from './Roster.tsx';
import { IssueDialog } from './Secret.tsx';

const TOKENS = graphql(`
  query ApiTokens {
    apiTokens {
      id
      name
      createdAt
      expiresAt
    }
  }
`);
const CREATE = graphql(`
  mutation CreateApiToken($name: String!, $days: Int) {
    createApiToken(name: $name, days: $days) {
      secret
    }
  }
`);
const REVOKE = graphql(`
  mutation RevokeApiToken($id: ID!) {
    revokeApiToken(id: $id) {
      id
    }
  }
`);

export function Tokens(): ReactNode {
  const [{ data, error }, refresh] = useQuery({ query: TOKENS });
  const [[, create], [, revoke]] = [useMutation(CREATE), useMutation(REVOKE)];
  const [isCreating, setCreating] = useState(false);
  return (
    <Section
      title="API tokens"
      note="A token lets R, Python or the command line do whatever you can."
      actions={
        <button className="button" onClick={() => setCreating(true)}>
          New token
        </button>
      }
    >
      {!data && <Pending error={error} />}
      {data?.apiTokens.length === 0 && <Empty title="No tokens">The dashboard needs none.</Empty>}
      <ul className="roster">
        {data?.apiTokens.map(({ id, name, createdAt, expiresAt }) => (
          <Row
            key={id}
            name={name}
            detail={`Made ${formatTime(createdAt)}; ${expiresAt ? `ends ${formatTime(expiresAt)}` : 'never ends'}`}
          >
            <RevokeButton what={`the token “${name}”`} onRevoke={() => revoke({ id }).finally(refresh)}>
              Whatever uses it is shut out at once. Runs that it started carry on.
            </RevokeButton>
          </Row>
        ))}
      </ul>
      {isCreating && (
        <IssueDialog
          title="New API token"
          action="Create the token"
          label="Token"
          advice="Give it to the command line as STIPPLE_TOKEN, or send it after “Authorization: Bearer”. Guard it like a password."
          issue={async ({ name, days }) => {
            const { data, error } = await create({ name, days: days ? Number(days) : null }).finally(refresh);
            return { secret: data?.createApiToken.secret, error };
          }}
          onClose={() => setCreating(false)}
        >
          <Field label="What it is for" name="name" placeholder="R on my laptop" />
          <Field
            label="Days it lasts"
            name="days"
            type="number"
            min={1}
            required={false}
            help="Leave it blank for a token that lasts until you revoke it."
          />
        </IssueDialog>
      )}
    </Section>
  );
}
