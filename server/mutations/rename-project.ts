import { renameProject } from '../../prisma/projects.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { checkedName } from '../submit.ts';
import { ProjectType } from '../types/project.ts';

builder.mutationField('renameProject', (t) =>
  t.field({
    extensions: allow('OWNER', { project: 'id' }, 'renamed the project to'),
    type: ProjectType,
    description: 'Gives a project a new name.',
    args: { id: t.arg.id({ required: true }), name: t.arg.string({ required: true }) },
    resolve: (_root, { id, name }, { db }) => renameProject(db, id, checkedName(name)),
  }),
);
