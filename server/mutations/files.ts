import { InputError } from '../../analyses/index.ts';
import type { FrameOptions } from '../../formats/frame-table.ts';
import { toReadOptions, type GivenReadOptions, type SourceFile } from '../../formats/source.ts';
import { builder } from '../builder.ts';

export const FileInput = builder.inputType('FileInput', {
  description: 'A file, as either text or bytes.',
  fields: (t) => ({
    name: t.string({
      required: true,
      description: 'Its name or relative path, as a study table refers to it.',
    }),
    text: t.string({ description: 'Its content.' }),
    base64: t.string({ description: 'Its bytes, in whatever encoding it was saved.' }),
  }),
});

export const readingArgs = builder.args((t) => ({
  columns: t.stringList({
    description:
      "The names or positions of the x and y columns; or a box's four: x and y of one corner, then of the opposite one or its width and height.",
  }),
  decimal: t.string({
    description: 'The decimal mark, "." or ",", where a file leaves it in doubt.',
  }),
  encoding: t.string({ description: 'The text encoding, where a file leaves it in doubt.' }),
  sheet: t.string({
    description: "A workbook's sheet, by name or position. Without it, each sheet of points is a pattern.",
  }),
  sampleColumn: t.string({
    description: 'The column that splits a long table into patterns, by name or position; or "none".',
  }),
  groupColumn: t.string({
    description: 'The column of a long table that holds the groups, by name or position; or "none".',
  }),
  where: t.stringList({
    description: 'Keeps only the points that match, as in "type=3". Values for one column are alternatives.',
  }),
  regions: t.stringList({
    description: "Which of a file's outlines make the window, by name, class or position.",
  }),
  coordinates: t.string({
    description:
      '"lonlat" projects degrees to metres, and "planar" never does. Without it, the files decide.',
  }),
  clip: t.boolean({
    description: 'Leaves out points outside the window, with a warning, instead of refusing them.',
  }),
  frameColumn: t.string({ description: 'For frames, the name or position of their column.' }),
}));

export function toFrameOptions(args: GivenReadOptions & { frameColumn?: string | null }): FrameOptions {
  return { ...toReadOptions(args), frameColumn: args.frameColumn || undefined };
}

export function toSourceFile({ name, text, base64 }: typeof FileInput.$inferInput): SourceFile {
  if ((typeof text === 'string') === (typeof base64 === 'string')) {
    throw new InputError(`${name}: give exactly one of text and base64`);
  }
  return { name, bytes: typeof text === 'string' ? Buffer.from(text) : Buffer.from(base64 ?? '', 'base64') };
}
