import type { ReactNode } from 'react';
import { EmailField, Field } from '../account/fields.tsx';
import { Form } from '../account/Form.tsx';
import { Porch } from '../account/Porch.tsx';
import { signInWithPassword, signInWithToken } from '../api/session.ts';
import { Notice } from '../components/Notice.tsx';

export function SignInPage({ problem }: { problem?: string }): ReactNode {
  return (
    <Porch title="Sign in to Stipple">
      {problem && <Notice tone="problem">{problem}</Notice>}
      <Form action="Sign in" onSubmit={(values) => signInWithPassword('sign-in', values)}>
        <EmailField autoComplete="username" autoFocus />
        <Field label="Password" name="password" type="password" autoComplete="current-password" />
      </Form>
      <p className="muted">No account, or a forgotten password? Ask your group's administrator for a link.</p>
      <details>
        <summary>Setting Stipple up, or have a token?</summary>
        <p className="muted">
          There is no default password. Open the link that <code>npm start</code> printed, or paste an API
          token.
        </p>
        <Form action="Use the token" onSubmit={({ token }) => signInWithToken(token.trim())}>
          <Field label="Token" name="token" type="password" autoComplete="off" pattern="\s*\w+\s*" />
        </Form>
      </details>
    </Porch>
  );
}
