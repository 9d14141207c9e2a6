import { useState, type ReactNode } from 'react';
import { useMutation, useQuery } from 'urql';
import { graphql, spell } from '../api/graphql.ts';
import { PROJECTS, projectsOf } from '../api/projects.ts';
import { Pending } from '../components/Notice.tsx';
import { Section } from '../components/Section.tsx';
import { formatTime } from '../components/When.tsx';
import { EmailField, RoleField, type Role } from './fields.tsx';
import { RevokeButton } from './RevokeButton.tsx';
import { Row } from './Roster.tsx';
import { IssueDialog } from './Secret.tsx';

const INVITATIONS = graphql(`
  query Invitations {
    invitations {
      id
      email
      projectId
      projectName
      role
      expiresAt
    }
  }
`);
const CREATE = graphql(`
  mutation CreateInvitation($email: String!, $projectId: ID, $role: Role) {
    createInvitation(email: $email, projectId: $projectId, role: $role) {
      url
    }
  }
`);
const REVOKE = graphql(`
  mutation RevokeInvitation($id: ID!) {
    revokeInvitation(id: $id) {
      id
    }
  }
`);

/** For an administrator: those to one project, or without one all of them. */
export function Invitations({ projectId }: { projectId?: string }): ReactNode {
  const [{ data, error }, refresh] = useQuery({ query: INVITATIONS });
  const [, revoke] = useMutation(REVOKE);
  const [isInviting, setInviting] = useState(false);
  const open = data?.invitations.filter((invitation) => !projectId || invitation.projectId === projectId);
  return (
    <Section
      title="Invitations"
      note="For a colleague who has no account yet. You get a link to pass on, which works once, within a week."
      actions={
        <button className="button primary" onClick={() => setInviting(true)}>
          Invite a colleague
        </button>
      }
    >
      {!open && <Pending error={error} />}
      <ul className="roster">
        {open?.map(({ id, email, projectName, role, expiresAt }) => (
          <Row
            key={id}
            name={email}
            detail={`${role ? `To ${projectName} as ${spell(role)}` : 'To no project'}; ends ${formatTime(expiresAt)}`}
          >
            <RevokeButton
              what={`the invitation of ${email}`}
              onRevoke={() => revoke({ id }).finally(refresh)}
            >
              Its link stops working. You can invite them again.
            </RevokeButton>
          </Row>
        ))}
      </ul>
      {isInviting && <Invite projectId={projectId} onChange={refresh} onClose={() => setInviting(false)} />}
    </Section>
  );
}

function Invite(props: { projectId?: string; onChange: () => void; onClose: () => void }): ReactNode {
  const [{ data }] = useQuery({ query: PROJECTS });
  const [, create] = useMutation(CREATE);
  const [projectId, setProjectId] = useState(props.projectId ?? '');
  return (
    <IssueDialog
      title="Invite a colleague"
      action="Create the link"
      label="Invitation link"
      advice="Send this link to your colleague, and to nobody else: whoever opens it first gets the account."
      issue={async ({ email, role }) => {
        const place = projectId ? { projectId, role: role as Role } : {};
        const { data, error } = await create({ email, ...place }).finally(props.onChange);
        return { secret: data?.createInvitation.url, error };
      }}
      onClose={props.onClose}
    >
      <EmailField autoComplete="off" help="They will sign in with it. Stipple sends no mail." />
      {!props.projectId && (
        <label className="field">
          Project
          <select value={projectId} onChange={({ target }) => setProjectId(target.value)}>
            <option value="">None yet</option>
            {projectsOf(data)
              .filter(({ role }) => role === 'OWNER')
              .map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
          </select>
        </label>
      )}
      {projectId && <RoleField />}
    </IssueDialog>
  );
}
