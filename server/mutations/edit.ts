import { InputError } from '../../analyses/index.ts';
import { loadBackdrops } from '../../prisma/backdrops.ts';
import { loadDataset } from '../../prisma/datasets.ts';
import { requireDataset } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { reader } from '../reading/reader.ts';
import { importPrepared } from '../submit.ts';
import { DatasetType } from '../types/dataset.ts';
import { EntryChangeInput } from './changes.ts';

builder.mutationField('editDataset', (t) =>
  t.field({
    extensions: allow('EDITOR', { dataset: 'id' }, 'saved a new version of the dataset'),
    type: DatasetType,
    description:
      'Stores a changed copy of a dataset as its next version, and returns that. The old version and its runs stay as they are. Bad input stores nothing.',
    args: {
      id: t.arg.id({ required: true }),
      changes: t.arg({ type: [EntryChangeInput], required: true }),
      name: t.arg.string({ description: "The new version's name; without it, the old one's." }),
      description: t.arg.string({ description: "Its description; without it, the old one's." }),
    },
    async resolve(_root, args, context) {
      const [{ db }, previous] = [context, await requireDataset(context, args.id)];
      const [name, description] = [args.name ?? previous.name, args.description ?? previous.description];
      if (args.changes.length === 0 && name === previous.name && description === previous.description)
        throw new InputError('there is no change to save');
      const backdrops = previous.imageCount > 0 ? [] : await loadBackdrops(db, previous.id);
      const prepared = await reader.run('prepare', await loadDataset(db, previous), backdrops, args.changes);
      const { projectId, simulated } = previous;
      return importPrepared(db, { projectId, name, description, simulated }, prepared, previous);
    },
  }),
);
