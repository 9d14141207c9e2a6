import type { ReactNode } from 'react';
import { useClient } from 'urql';
import { graphql } from '../api/graphql.ts';
import { FormDialog } from '../components/Dialog.tsx';
import { EmailField } from './fields.tsx';
import { valuesOf } from './Form.tsx';
import { IssueDialog } from './Secret.tsx';

const RESET = graphql(`
  mutation CreatePasswordReset($userId: ID!) {
    createPasswordReset(userId: $userId) {
      url
    }
  }
`);
const SET_EMAIL = graphql(`
  mutation SetEmail($userId: ID!, $email: String!) {
    setEmail(userId: $userId, email: $email) {
      id
    }
  }
`);
const SET_ADMINISTRATOR = graphql(`
  mutation SetAdministrator($userId: ID!, $is: Boolean!) {
    setAdministrator(userId: $userId, isAdministrator: $is) {
      id
    }
  }
`);
const DISABLE = graphql(`
  mutation DisableUser($userId: ID!) {
    disableUser(userId: $userId) {
      id
    }
  }
`);
const ENABLE = graphql(`
  mutation EnableUser($userId: ID!) {
    enableUser(userId: $userId) {
      id
    }
  }
`);

export type Task = 'reset' | 'email' | 'promote' | 'demote' | 'disable' | 'enable';

interface Props {
  readonly task: Task;
  readonly person: { readonly id: string; readonly name: string; readonly email: string | null };
  readonly onClose: () => void;
}

/** Says what an administrator's change to an account entails, and makes it. */
export function PersonDialog({ task, person: { id: userId, name, email }, onClose }: Props): ReactNode {
  const client = useClient();
  switch (task) {
    case 'reset':
      return (
        <IssueDialog
          title={`Reset the password of ${name}`}
          action="Create the link"
          label="Reset link"
          advice={`Send this link to ${name}, and to nobody else. It works once, within a day.`}
          issue={async () => {
            const { data, error } = await client.mutation(RESET, { userId });
            return { secret: data?.createPasswordReset.url, error };
          }}
          onClose={onClose}
        >
          <p>You get a link with which they choose a new password. Until then, the old one works.</p>
        </IssueDialog>
      );
    case 'email':
      return (
        <FormDialog
          title={`Change the email address of ${name}`}
          action="Save"
          onSubmit={(form) => client.mutation(SET_EMAIL, { userId, email: valuesOf(form).email }).toPromise()}
          onClose={onClose}
        >
          <EmailField defaultValue={email ?? ''} autoComplete="off" help="The password stays as it is." />
        </FormDialog>
      );
    case 'promote':
    case 'demote':
      return (
        <FormDialog
          title={task === 'promote' ? `Make ${name} an administrator?` : `Remove ${name} as administrator?`}
          action="Confirm"
          onSubmit={() => client.mutation(SET_ADMINISTRATOR, { userId, is: task === 'promote' }).toPromise()}
          onClose={onClose}
        >
          <p>
            An administrator invites people, disables accounts, reads the log of every project, and can reset
            the password of anyone but the server's owner.
          </p>
        </FormDialog>
      );
    case 'disable':
      return (
        <FormDialog
          title={`Disable the account of ${name}?`}
          action="Disable"
          isDangerous
          onSubmit={() => client.mutation(DISABLE, { userId }).toPromise()}
          onClose={onClose}
        >
          <p>
            They are signed out at once, and their tokens end for good. Their data, runs and share links stay.
            You become an owner of any project that has no other.
          </p>
        </FormDialog>
      );
    case 'enable':
      return (
        <FormDialog
          title={`Enable the account of ${name}?`}
          action="Enable"
          onSubmit={() => client.mutation(ENABLE, { userId }).toPromise()}
          onClose={onClose}
        >
          <p>They can sign in again, with the password and the roles that they had.</p>
        </FormDialog>
      );
  }
}
