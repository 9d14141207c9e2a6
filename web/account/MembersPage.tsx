import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, spell } from '../api/graphql.ts';
import { canEdit, useVisit } from '../api/projects.ts';
import { Badge } from '../components/Badge.tsx';
import { PendingPage } from '../components/DeadEnd.tsx';
import { PageHead } from '../components/PageHead.tsx';
import { Section } from '../components/Section.tsx';
import { Invitations } from './Invitations.tsx';
import { MemberDialog, type MemberTask } from './MemberDialog.tsx';
import { Row, RowMenu } from './Roster.tsx';
import { SHARE_LINK, ShareLinks } from './ShareLinks.tsx';

const MEMBERS = graphql(
  `
    query Members($id: ID!) {
      viewer {
        id
        isAdministrator
      }
      users {
        id
        name
        email
        isDisabled
      }
      project(id: $id) {
        name
        role
        members {
          role
          user {
            id
            name
            email
            isDisabled
          }
        }
      }
      projectShareLinks(projectId: $id) {
        ...ShareLink
      }
    }
  `,
  [SHARE_LINK],
);

export function MembersPage({ id }: { id: string }): ReactNode {
  const [{ data, error }, refresh] = useQuery({ query: MEMBERS, variables: { id } });
  const [task, setTask] = useState<MemberTask>();
  useVisit(data && id);
  if (!data) return <PendingPage noun="project" error={error} />;
  const { viewer, project, projectShareLinks: links } = data;
  const isOwner = project.role === 'OWNER';
  const others = data.users.filter(
    (user) => !user.isDisabled && !project.members.some((member) => member.user.id === user.id),
  );
  return (
    <>
      <PageHead
        title="Members"
        parent={{ name: project.name, href: `/projects/${id}` }}
        actions={
          <button className="button" onClick={() => setTask({ kind: 'leave' })}>
            Leave the project
          </button>
        }
      />
      <Section
        title="In this project"
        note={isOwner ? undefined : 'Only an owner can add members or change their roles.'}
        actions={
          isOwner && (
            <button className="button" onClick={() => setTask({ kind: 'add', others })}>
              Add a member
            </button>
          )
        }
      >
        <ul className="roster">
          {project.members.map(({ user, role }) => (
            <Row
              key={user.id}
              name={user.id === viewer.id ? `${user.name} (you)` : user.name}
              detail={user.email}
            >
              {user.isDisabled && <Badge tone="problem">disabled</Badge>}
              <Badge tone={role === 'OWNER' ? 'busy' : 'plain'}>{spell(role)}</Badge>
              {isOwner && (
                <RowMenu name={user.name}>
                  <button onClick={() => setTask({ kind: 'role', user, role })}>Change the role…</button>
                  {user.id !== viewer.id && (
                    <button onClick={() => setTask({ kind: 'remove', user })}>
                      Remove from the project…
                    </button>
                  )}
                </RowMenu>
              )}
            </Row>
          ))}
        </ul>
      </Section>
      {isOwner && viewer.isAdministrator && <Invitations projectId={id} />}
      <Section
        title="Share links"
        note={
          links.length === 0
            ? 'Nobody else can see anything here. Share on a run’s page makes a read-only link to that run.'
            : 'Whoever holds one of these can read that run and its data, without an account.'
        }
      >
        <ShareLinks links={links} namesRuns canRevoke={canEdit(project)} onChange={refresh} />
      </Section>
      {task && (
        <MemberDialog
          projectId={id}
          task={task}
          onClose={() => {
            setTask(undefined);
            refresh();
          }}
        />
      )}
    </>
  );
}
