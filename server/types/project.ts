import type { Project, User } from '../../prisma/client.ts';
import { listProjects, roleIn } from '../../prisma/projects.ts';
import { requireProject } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { connectionOf, pageArgs, paginate } from '../pagination.ts';

export const RoleType = builder.enumType('Role', {
  description: 'What a member may do in a project.',
  values: {
    OWNER: { description: 'Also manage its members, and rename it.' },
    EDITOR: { description: 'Import data, and start, steer and share runs.' },
    VIEWER: { description: 'Read only.' },
  },
});

export const UserType = builder.objectRef<User>('User').implement({
  description: 'An account.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The user's id." }),
    name: t.exposeString('name', { description: "The user's name." }),
    email: t.exposeString('email', {
      nullable: true,
      description: 'What they sign in with. Only the owner lacks one, until they choose a password.',
    }),
    isOwner: t.exposeBoolean('isOwner', { description: "Whether this is the server's first account." }),
    isAdministrator: t.exposeBoolean('isAdministrator', { description: 'Whether they manage accounts.' }),
    isDisabled: t.exposeBoolean('isDisabled', { description: 'Whether they are shut out.' }),
  }),
});

export const ProjectType = builder.objectRef<Project>('Project').implement({
  description: 'Holds datasets and runs, which only its members can see.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The project's id." }),
    name: t.exposeString('name', { description: "The project's name." }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was created.' }),
    role: t.field({
      type: RoleType,
      description: "The signed-in user's role.",
      resolve: async ({ id }, _args, { db, user }) => (await roleIn(db, user.id, id)) ?? 'VIEWER',
    }),
  }),
});

const ProjectConnection = connectionOf(ProjectType);

builder.queryFields((t) => ({
  viewer: t.field({
    extensions: allow('USER'),
    type: UserType,
    description: 'The signed-in user.',
    resolve: (_root, _args, { user }) => user,
  }),
  project: t.field({
    extensions: allow('VIEWER', { project: 'id' }),
    type: ProjectType,
    description: 'One project.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) => requireProject(context, id),
  }),
  projects: t.field({
    extensions: allow('USER'),
    type: ProjectConnection,
    description: "The user's projects, newest first.",
    args: pageArgs,
    resolve: (_root, args, { db, user }) =>
      paginate(
        args,
        (page) => listProjects(db, user.id, page),
        ({ id }) => id,
      ),
  }),
}));
