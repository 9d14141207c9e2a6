import { listVersions } from '../../prisma/versions.ts';
import { requireDataset } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { DatasetType } from './dataset.ts';

builder.objectFields(DatasetType, (t) => ({
  version: t.exposeInt('version', { description: '1 as imported; each edited copy takes the next number.' }),
  previousId: t.exposeID('previousId', {
    nullable: true,
    description: 'The id of the version that this is an edited copy of.',
  }),
}));

builder.queryField('datasetVersions', (t) =>
  t.field({
    extensions: allow('VIEWER', { dataset: 'datasetId' }),
    type: [DatasetType],
    description: 'Every version of a dataset, oldest first, given any one of them.',
    args: { datasetId: t.arg.id({ required: true }) },
    resolve: async (_root, { datasetId }, context) =>
      listVersions(context.db, await requireDataset(context, datasetId)),
  }),
);
