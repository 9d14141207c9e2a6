import type { ReactNode } from 'react';
import { useClient } from 'urql';
import { navigate } from 'wouter/use-browser-location';
import { graphql } from '../api/graphql.ts';
import { FormDialog } from '../components/Dialog.tsx';
import { EmailField, RoleField, type Role } from './fields.tsx';
import { valuesOf } from './Form.tsx';

const ADD = graphql(`
  mutation AddMember($projectId: ID!, $email: String!, $role: Role!) {
    addMember(projectId: $projectId, email: $email, role: $role) {
      role
    }
  }
`);
const SET_ROLE = graphql(`
  mutation SetMemberRole($projectId: ID!, $userId: ID!, $role: Role!) {
    setMemberRole(projectId: $projectId, userId: $userId, role: $role) {
      role
    }
  }
`);
const REMOVE = graphql(`
  mutation RemoveMember($projectId: ID!, $userId: ID!) {
    removeMember(projectId: $projectId, userId: $userId) {
      role
    }
  }
`);
const LEAVE = graphql(`
  mutation LeaveProject($projectId: ID!) {
    leaveProject(projectId: $projectId) {
      role
    }
  }
`);

interface User {
  readonly id: string;
  readonly name: string;
  readonly email: string | null;
}

export type MemberTask =
  | { readonly kind: 'add'; readonly others: readonly User[] }
  | { readonly kind: 'role'; readonly user: User; readonly role: Role }
  | { readonly kind: 'remove'; readonly user: User }
  | { readonly kind: 'leave' };

interface Props {
  readonly projectId: string;
  readonly task: MemberTask;
  readonly onClose: () => void;
}

const roleIn = (form: FormData): Role => valuesOf(form).role as Role;

export function MemberDialog({ projectId, task, onClose }: Props): ReactNode {
  const client = useClient();
  switch (task.kind) {
    case 'add':
      return (
        <FormDialog
          title="Add a member"
          action="Add"
          onSubmit={(form) =>
            client.mutation(ADD, { projectId, email: valuesOf(form).email, role: roleIn(form) }).toPromise()
          }
          onClose={onClose}
        >
          <EmailField
            list="colleagues"
            autoComplete="off"
            help="Of someone who has an account. An administrator invites anyone else."
          />
          <datalist id="colleagues">
            {task.others.map(
              ({ id, name, email }) => email && <option key={id} value={email} label={name} />,
            )}
          </datalist>
          <RoleField />
        </FormDialog>
      );
    case 'role':
      return (
        <FormDialog
          title={`Change the role of ${task.user.name}`}
          action="Save"
          onSubmit={(form) =>
            client.mutation(SET_ROLE, { projectId, userId: task.user.id, role: roleIn(form) }).toPromise()
          }
          onClose={onClose}
        >
          <RoleField defaultValue={task.role} />
        </FormDialog>
      );
    case 'remove':
      return (
        <FormDialog
          title={`Remove ${task.user.name} from the project?`}
          action="Remove"
          isDangerous
          onSubmit={() => client.mutation(REMOVE, { projectId, userId: task.user.id }).toPromise()}
          onClose={onClose}
        >
          <p>They lose access at once. Their data and runs stay, and so do any share links that they made.</p>
        </FormDialog>
      );
    case 'leave':
      return (
        <FormDialog
          title="Leave the project?"
          action="Leave"
          isDangerous
          onSubmit={async () => {
            const { error } = await client.mutation(LEAVE, { projectId });
            if (!error) navigate('/');
            return { error };
          }}
          onClose={onClose}
        >
          <p>Your data and runs stay in it. Only an owner can let you back in.</p>
        </FormDialog>
      );
  }
}
