import type { ReactNode } from 'react';
import { useMutation } from 'urql';
import { graphql } from '../api/graphql.ts';
import { signInWithPassword } from '../api/session.ts';
import { PendingPage } from '../components/DeadEnd.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { Section } from '../components/Section.tsx';
import { EmailField, Field, NewPasswordFields, OwnNameField } from './fields.tsx';
import { Form, type Values } from './Form.tsx';
import { Tokens } from './Tokens.tsx';
import { useViewer, viewerChanged } from './viewer.ts';

const SET_UP = graphql(`
  mutation SetUpSignIn($name: String!, $email: String!, $password: String!) {
    setUpSignIn(name: $name, email: $email, password: $password) {
      id
    }
  }
`);
const SET_NAME = graphql(`
  mutation SetName($name: String!) {
    setName(name: $name) {
      id
    }
  }
`);
const CHANGE_PASSWORD = graphql(`
  mutation ChangePassword($old: String!, $password: String!) {
    changePassword(oldPassword: $old, newPassword: $password)
  }
`);

export function AccountPage(): ReactNode {
  const { viewer, error } = useViewer();
  if (!viewer) return <PendingPage noun="account" error={error} />;
  return (
    <>
      <PageHead title="Your account">
        {viewer.email && (
          <p className="muted">You sign in as {viewer.email}. An administrator can change that.</p>
        )}
      </PageHead>
      {viewer.email ? <Profile name={viewer.name} email={viewer.email} /> : <SetUp />}
      <Tokens />
    </>
  );
}

function SetUp(): ReactNode {
  const [, setUp] = useMutation(SET_UP);
  async function submit({ name, email, password }: Values): Promise<{ error?: Error }> {
    const { error } = await setUp({ name, email, password });
    // From here on a cookie does the job, and the browser forgets the link's token.
    if (!error) await signInWithPassword('sign-in', { email, password }).finally(viewerChanged);
    return { error };
  }
  return (
    <Section
      title="Choose a password"
      note="You own this Stipple, and came in by a link. With a password you can sign in from any browser. No mail is ever sent."
    >
      <Form action="Save" onSubmit={submit}>
        <OwnNameField />
        <EmailField autoComplete="username" />
        <NewPasswordFields />
      </Form>
    </Section>
  );
}

function Profile({ name, email }: { name: string; email: string }): ReactNode {
  const [, setName] = useMutation(SET_NAME);
  const [, changePassword] = useMutation(CHANGE_PASSWORD);
  return (
    <div className="side-by-side">
      <Section title="Name">
        <Form
          action="Save the name"
          done="Saved."
          onSubmit={({ name }) => setName({ name }).finally(viewerChanged)}
        >
          <OwnNameField defaultValue={name} />
        </Form>
      </Section>
      <Section title="Password">
        <Form
          action="Change the password"
          done="Changed. Your other browsers are signed out."
          onSubmit={({ old, password }) => changePassword({ old, password })}
        >
          <input hidden readOnly autoComplete="username" value={email} />
          <Field label="Current password" name="old" type="password" autoComplete="current-password" />
          <NewPasswordFields />
        </Form>
      </Section>
    </div>
  );
}
