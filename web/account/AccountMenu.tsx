import { useState, type ReactNode } from 'react';
import { Link } from 'wouter';
import { signOut } from '../api/session.ts';
import { Icon } from '../components/Icon.tsx';
import { Notice } from '../components/Notice.tsx';
import { NavLink } from '../shell/NavLink.tsx';
import { useViewer } from './viewer.ts';

export function AccountMenu(): ReactNode {
  const { viewer } = useViewer();
  const [failure, setFailure] = useState<Error>();
  return (
    <div className="account-menu">
      {viewer?.email === null && (
        <Notice tone="caution">
          <Link href="/account">Choose a password</Link> to sign in without the link.
        </Notice>
      )}
      {viewer?.isAdministrator && (
        <NavLink href="/people">
          <Icon name="people" /> People
        </NavLink>
      )}
      <div className="self">
        <NavLink href="/account">
          <Icon name="person" /> <span className="unseen">Your account:</span>
          <strong>{viewer?.name}</strong>
        </NavLink>
        <button className="link" onClick={() => void signOut().catch(setFailure)}>
          Sign out
        </button>
      </div>
      {failure && <Notice tone="problem">You are still signed in. {failure.message}</Notice>}
    </div>
  );
}
