import { MAX_ARCHIVE_BYTES } from '../../formats/archive/limits.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';

builder.queryField('maxArchiveBytes', (t) =>
  t.float({
    extensions: allow('USER'),
    description: "The size of the largest project's archive that POST /projects/archive.zip imports.",
    resolve: () => MAX_ARCHIVE_BYTES,
  }),
);
