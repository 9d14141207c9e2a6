import { InputError } from '../../analyses/index.ts';
import { isId, type Database, type Role } from '../../prisma/client.ts';
import { addMember, changeMember, listMembers, type Member } from '../../prisma/members.ts';
import { findByEmail } from '../../prisma/people.ts';
import { requireProject } from '../access/lookups.ts';
import { allow, telling } from '../access/rule.ts';
import { checkedEmail } from '../account/emails.ts';
import { builder } from '../builder.ts';
import { codedError } from '../errors.ts';
import { ProjectType, RoleType, UserType } from './project.ts';

const MemberType = builder.objectRef<Member>('Member').implement({
  description: "A user's place in a project.",
  fields: (t) => ({
    user: t.expose('user', { type: UserType, description: 'Who they are.' }),
    role: t.expose('role', { type: RoleType, description: 'What they may do.' }),
  }),
});

builder.objectField(ProjectType, 'members', (t) =>
  t.field({
    type: [MemberType],
    description: 'Its owners, then its editors, then its viewers.',
    resolve: ({ id }, _args, { db }) => listMembers(db, id),
  }),
);

async function change(db: Database, projectId: string, userId: string, role: Role | null): Promise<Member> {
  const outcome = isId(userId) ? await changeMember(db, projectId, userId, role) : 'no member';
  if (outcome === 'no member')
    throw codedError('NOT_FOUND', `The project has no member with the id "${userId}".`);
  if (outcome === 'last owner')
    throw codedError('WRONG_STATE', 'A project must keep an owner. Make someone else an owner first.');
  return outcome;
}

const inProject = { project: 'projectId' };
const projectArg = builder.args((t) => ({ projectId: t.id({ required: true }) }));
const memberArgs = builder.args((t) => ({ ...projectArg, userId: t.id({ required: true }) }));
const roleArg = builder.args((t) => ({ role: t.field({ type: RoleType, required: true }) }));

builder.mutationFields((t) => ({
  addMember: t.field({
    extensions: allow(
      'OWNER',
      inProject,
      telling(({ user, role }: Member) => `added ${user.name} as ${role.toLowerCase()}`),
    ),
    type: MemberType,
    description: 'Adds someone who has an account to a project.',
    args: { ...projectArg, email: t.arg.string({ required: true }), ...roleArg },
    async resolve(_root, { projectId, email, role }, { db }) {
      const user = await findByEmail(db, checkedEmail(email));
      if (!user || user.isDisabled)
        throw new InputError(`${email} has no active account. An administrator can invite them.`);
      const member = await addMember(db, projectId, user, role);
      if (!member) throw new InputError(`${user.name} is a member already.`);
      return member;
    },
  }),
  setMemberRole: t.field({
    extensions: allow(
      'OWNER',
      inProject,
      telling(({ user, role }: Member) => `gave ${user.name} the role of ${role.toLowerCase()}`),
    ),
    type: MemberType,
    description: "Changes a member's role. The last owner must stay one.",
    args: { ...memberArgs, ...roleArg },
    resolve: (_root, { projectId, userId, role }, { db }) => change(db, projectId, userId, role),
  }),
  removeMember: t.field({
    extensions: allow(
      'OWNER',
      inProject,
      telling(({ user }: Member) => `removed ${user.name} from the project`),
    ),
    type: MemberType,
    description: 'Takes a member out of a project, unless they are its last owner. Their runs stay.',
    args: memberArgs,
    resolve: (_root, { projectId, userId }, { db }) => change(db, projectId, userId, null),
  }),
  leaveProject: t.field({
    extensions: allow('VIEWER', inProject, 'left the project'),
    type: MemberType,
    description: 'Takes the signed-in user out of a project, unless they are its last owner.',
    args: projectArg,
    resolve: async (_root, { projectId }, context) =>
      change(context.db, (await requireProject(context, projectId)).id, context.user.id, null),
  }),
}));
