import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { Link } from 'wouter';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { Badge } from '../components/Badge.tsx';
import { DeadEnd, PendingPage } from '../components/DeadEnd.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { Section } from '../components/Section.tsx';
import { Invitations } from './Invitations.tsx';
import { PersonDialog, type Task } from './PersonDialog.tsx';
import { Row, RowMenu } from './Roster.tsx';

const PEOPLE = graphql(`
  query People {
    viewer {
      id
      isAdministrator
    }
    users {
      id
      name
      email
      isOwner
      isAdministrator
      isDisabled
    }
  }
`);

type Person = ResultOf<typeof PEOPLE>['users'][number];

const TASKS: Record<Task, string> = {
  reset: 'Reset the password…',
  email: 'Change the email address…',
  promote: 'Make an administrator…',
  demote: 'Remove as administrator…',
  disable: 'Disable the account…',
  enable: 'Enable the account…',
};

function tasksFor({ id, email, isOwner, isAdministrator, isDisabled }: Person, viewerId: string): Task[] {
  if (id === viewerId) return email ? ['email'] : [];
  if (isOwner) return [];
  return isDisabled
    ? ['enable', 'email']
    : ['reset', 'email', isAdministrator ? 'demote' : 'promote', 'disable'];
}

export function PeoplePage(): ReactNode {
  const [{ data, error }, refresh] = useQuery({ query: PEOPLE });
  const [open, setOpen] = useState<{ task: Task; person: Person }>();
  if (!data) return <PendingPage noun="page" error={error} />;
  if (!data.viewer.isAdministrator)
    return (
      <DeadEnd title="For administrators">Only an administrator manages accounts and invitations.</DeadEnd>
    );
  return (
    <>
      <PageHead
        title="People"
        actions={
          <Link href="/log" className="button">
            Log of all changes
          </Link>
        }
      >
        <p className="muted">Everyone with an account here. Each project's owners choose who is in it.</p>
      </PageHead>
      <Invitations />
      <Section title="Accounts">
        <ul className="roster">
          {data.users.map((person) => {
            const tasks = tasksFor(person, data.viewer.id);
            return (
              <Row key={person.id} name={person.name} detail={person.email ?? 'No password yet'}>
                {person.isDisabled && <Badge tone="problem">disabled</Badge>}
                {person.isAdministrator && (
                  <Badge tone="busy">{person.isOwner ? 'owner of the server' : 'administrator'}</Badge>
                )}
                {tasks.length > 0 && (
                  <RowMenu name={person.name}>
                    {tasks.map((task) => (
                      <button key={task} onClick={() => setOpen({ task, person })}>
                        {TASKS[task]}
                      </button>
                    ))}
                  </RowMenu>
                )}
              </Row>
            );
          })}
        </ul>
      </Section>
      {open && (
        <PersonDialog
          {...open}
          onClose={() => {
            setOpen(undefined);
            refresh();
          }}
        />
      )}
    </>
  );
}
