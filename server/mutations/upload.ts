import type { InputShapeFromFields } from '@pothos/core';
import { builder } from '../builder.ts';
import type { Upload } from '../reading/upload.ts';
import { FileInput, readingArgs, toFrameOptions, toSourceFile } from './files.ts';

/** What an import of files shares with its preview. */
export const uploadArgs = builder.args((t) => ({
  files: t.field({ type: [FileInput], required: true }),
  window: t.string({
    description:
      "For patterns or images that have none: a window's text, hull, box, or an outline among the files.",
  }),
  ...readingArgs,
  skip: t.stringList({ description: 'The names of files to leave out, which may be inside a zip.' }),
  asFolder: t.boolean({
    description:
      'Reads the files as those of a zip: folders are groups, outlines go with the points that they are named after, and notes are passed over.',
  }),
  backdrops: t.boolean({
    description: 'Keeps images that come with points, to be drawn under the patterns named after them.',
  }),
  pixelSize: t.float({ description: "The side of a backdrop's pixel in the points' unit; without it, 1." }),
  yDown: t.boolean({ description: 'Whether y runs down, as in an image. Without it, the files decide.' }),
  frames: t.boolean({ description: 'Reads the files as one sequence, by their frame column.' }),
  truth: t.string({ description: 'For frames, the name of the file that holds the true positions.' }),
}));

export function toUpload(args: InputShapeFromFields<typeof uploadArgs>): Upload {
  return {
    files: args.files.map(toSourceFile),
    options: toFrameOptions(args),
    window: args.window ?? undefined,
    skip: args.skip ?? undefined,
    asFolder: args.asFolder ?? false,
    backdrops: args.backdrops ?? false,
    pixelSize: args.pixelSize ?? undefined,
    yDown: args.yDown ?? undefined,
    frames: args.frames ?? false,
    truth: args.truth ?? undefined,
  };
}
