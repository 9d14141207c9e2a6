import { useEffect, useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { spell } from '../api/graphql.ts';
import { askAuth, signInWithPassword } from '../api/session.ts';
import { Notice, Pending } from '../components/Notice.tsx';
import { EmailField, NewPasswordFields, OwnNameField } from './fields.tsx';
import { Form, type Values } from './Form.tsx';
import { Porch } from './Porch.tsx';

interface About {
  readonly email: string;
  readonly invitedBy?: string;
  readonly project?: string;
  readonly role?: string;
}

export function JoinPage({ secret }: { secret: string }): ReactNode {
  return (
    <Porch title="Join Stipple">
      <PasswordForm route="join" secret={secret} action="Create my account">
        {({ invitedBy, project, role }) => (
          <>
            <p>
              {invitedBy} has invited you
              {role && (
                <>
                  {' '}
                  to <strong>{project}</strong>, as {spell(role)}
                </>
              )}
              .
            </p>
            <OwnNameField />
          </>
        )}
      </PasswordForm>
    </Porch>
  );
}

export function ResetPage({ secret }: { secret: string }): ReactNode {
  return (
    <Porch title="Choose a new password">
      <PasswordForm route="reset" secret={secret} action="Set the password">
        {() => <p>This signs you in here, and out everywhere else.</p>}
      </PasswordForm>
    </Porch>
  );
}

interface Props {
  readonly route: 'join' | 'reset';
  readonly secret: string;
  readonly action: string;
  readonly children: (about: About) => ReactNode;
}

/** Asks about the link first, so that nobody fills in a form that cannot work. */
function PasswordForm({ route, secret: key, action, children }: Props): ReactNode {
  const [about, setAbout] = useState<About | Error>();
  useEffect(() => void askAuth<About>(`${route}/about`, { key }).then(setAbout, setAbout), [route, key]);
  if (!about) return <Pending />;
  if (about instanceof Error) {
    return (
      <>
        <Notice tone="problem">{about.message}</Notice>
        <Link href="/">Go to sign-in</Link>
      </>
    );
  }
  async function submit(values: Values): Promise<void> {
    await signInWithPassword(route, { ...values, key });
    navigate('/', { replace: true });
  }
  return (
    <Form action={action} onSubmit={submit}>
      {children(about)}
      <EmailField value={about.email} readOnly autoComplete="username" help="You will sign in with this." />
      <NewPasswordFields />
    </Form>
  );
}
