import { InputError } from '../../analyses/index.ts';
import type { FrameOptions } from '../../formats/frame-table.ts';
import { toReadOptions, type SourceFile } from '../../formats/source.ts';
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
  columns: t.stringList({ description: 'The names or positions of the x and y columns.' }),
  decimal: t.string({
    description: 'The decimal mark, "." or ",", where a file leaves it in doubt.',
  }),
  encoding: t.string({ description: 'The text encoding, where a file leaves it in doubt.' }),
  frameColumn: t.string({ description: 'For frames, the name or position of their column.' }),
}));

export function toFrameOptions(
  args: Parameters<typeof toReadOptions>[0] & { frameColumn?: string | null },
): FrameOptions {
  return { ...toReadOptions(args), frameColumn: args.frameColumn || undefined };
}

export function toSourceFile({ name, text, base64 }: typeof FileInput.$inferInput): SourceFile {
  if ((typeof text === 'string') === (typeof base64 === 'string')) {
    throw new InputError(`${name}: give exactly one of text and base64`);
  }
  return { name, bytes: typeof text === 'string' ? Buffer.from(text) : Buffer.from(base64 ?? '', 'base64') };
}
