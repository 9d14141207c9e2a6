import { createProject } from '../../prisma/projects.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { checkedName } from '../submit.ts';
import { ProjectType } from '../types/project.ts';

builder.mutationField('createProject', (t) =>
  t.field({
    extensions: allow('USER', {}, 'created the project'),
    type: ProjectType,
    description: 'Creates a project that the signed-in user owns.',
    args: { name: t.arg.string({ required: true }) },
    resolve: (_root, { name }, { db, user }) => createProject(db, user.id, checkedName(name)),
  }),
);
