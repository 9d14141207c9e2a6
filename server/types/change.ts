import { listChanges, type NamedChange } from '../../prisma/changes.ts';
import { requireProject } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { connectionOf, pageArgs, paginate } from '../pagination.ts';

const ChangeType = builder.objectRef<NamedChange>('Change').implement({
  description: "An entry in the log. It reads as the user's name, the deed, and the subject's name.",
  fields: (t) => ({
    id: t.exposeID('id', { description: "The entry's id." }),
    createdAt: t.expose('at', { type: 'DateTime', description: 'When the change was made.' }),
    userId: t.exposeID('userId', { description: 'Who made it.' }),
    userName: t.exposeString('userName', { description: 'Their name at the time.' }),
    action: t.exposeString('action', { description: 'A name for scripts, such as pauseRun.' }),
    deed: t.exposeString('deed', { description: 'What they did, in words.' }),
    isConfirmed: t.exposeBoolean('isConfirmed', {
      description: 'False while the change is under way, and for good if a crash or fault hid its outcome.',
    }),
    subjectType: t.exposeString('subjectType', {
      nullable: true,
      description: 'The type of what they changed.',
    }),
    subjectId: t.exposeID('subjectId', { nullable: true, description: 'Its id.' }),
    subjectName: t.exposeString('subjectName', { nullable: true, description: 'Its name at the time.' }),
    projectId: t.exposeID('projectId', { nullable: true, description: 'The project, if it concerns one.' }),
    projectName: t.exposeString('projectName', { nullable: true, description: "That project's name now." }),
  }),
});

const ChangeConnection = connectionOf(ChangeType);
const idOf = ({ id }: NamedChange): string => id;

builder.queryFields((t) => ({
  changes: t.field({
    extensions: allow('VIEWER', { project: 'projectId' }),
    type: ChangeConnection,
    description: 'Who changed what in a project, newest first.',
    args: { projectId: t.arg.id({ required: true }), ...pageArgs },
    async resolve(_root, args, context) {
      const { id } = await requireProject(context, args.projectId);
      return paginate(args, (page) => listChanges(context.db, page, id), idOf);
    },
  }),
  allChanges: t.field({
    extensions: allow('ADMINISTRATOR'),
    type: ChangeConnection,
    description: 'Who changed what in every project and account, newest first.',
    args: pageArgs,
    resolve: (_root, args, { db }) => paginate(args, (page) => listChanges(db, page), idOf),
  }),
}));
