import { enumConstant } from '../../analyses/index.ts';
import { FILE_KINDS, type TablePreview } from '../../formats/inspect.ts';
import { toReadOptions } from '../../formats/source.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { MAX_BODY_MEGABYTES } from '../limits.ts';
import { FileInput, toSourceFile } from '../mutations/files.ts';
import { toUpload, uploadArgs } from '../mutations/upload.ts';
import type { FilePreview, Preview } from '../reading/preview.ts';
import { reader } from '../reading/reader.ts';
import { SketchType } from './sketch.ts';

/** Base64 takes four bytes for three. Counting in millions leaves a twentieth of a request for all else. */
const MAX_UPLOAD_BYTES = 0.75e6 * MAX_BODY_MEGABYTES;

const FileKindType = builder.enumType('FileKind', {
  description: 'What a file was taken to be.',
  values: Object.fromEntries(
    FILE_KINDS.map((value) => [enumConstant(value.replaceAll(' ', '-')), { value }]),
  ),
});

const TableType = builder.objectRef<TablePreview>('TablePreview').implement({
  description: 'The top of a table, and the columns that were taken for each role, by index from 0.',
  fields: (t) => ({
    columns: t.exposeStringList('columns', { description: 'Their names; empty where one has none.' }),
    rows: t.field({
      type: t.listRef(t.listRef('String')),
      description: 'The cells of the first rows.',
      resolve: ({ rows }) => rows,
    }),
    x: t.exposeInt('x', { nullable: true, description: 'The column of x.' }),
    y: t.exposeInt('y', { nullable: true, description: 'The column of y.' }),
    sample: t.exposeInt('sample', {
      nullable: true,
      description: 'The column that splits it into patterns.',
    }),
    group: t.exposeInt('group', { nullable: true, description: 'The column of groups.' }),
  }),
});

const FilePreviewType = builder.objectRef<FilePreview>('FilePreview').implement({
  description: 'One file of an upload, or of a zip in it.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Its name, as `window`, `truth` and `skip` take it.' }),
    kind: t.expose('kind', { type: FileKindType, description: 'What it was taken to be.' }),
    table: t.expose('table', { type: TableType, nullable: true, description: 'Its top, if it is a table.' }),
    sheets: t.exposeStringList('sheets', { description: 'The choices for `sheet`.' }),
    regions: t.exposeStringList('regions', { description: 'The choices for `regions`.' }),
    problem: t.exposeString('problem', { nullable: true, description: 'Why it is unreadable.' }),
  }),
});

const PreviewType = builder.objectRef<Preview>('ImportPreview').implement({
  description: 'What `importFiles` would store, or why it would refuse.',
  fields: (t) => ({
    files: t.expose('files', { type: [FilePreviewType], description: 'Every file, with zips unpacked.' }),
    problem: t.exposeString('problem', { nullable: true, description: 'Why the import would be refused.' }),
    warnings: t.exposeStringList('warnings', { description: 'What reading the data turned up.' }),
    holdsImages: t.exposeBoolean('holdsImages', { description: 'Whether it holds images, not patterns.' }),
    yDown: t.exposeBoolean('yDown', { description: 'Whether y runs down.' }),
    sketches: t.field({
      type: [SketchType],
      description: 'Its patterns, with all their points, or its images.',
      resolve: ({ sketches, backdrops }) =>
        sketches.map((sketch) => ({ ...sketch, backdrop: () => backdrops[sketch.position] })),
    }),
  }),
});

const projectId = { description: 'A project in which you may import; without it, the oldest such.' };

builder.queryFields((t) => ({
  maxUploadBytes: t.int({
    extensions: allow('USER'),
    description: 'The most that the files of one request may hold together, when sent as base64.',
    resolve: () => MAX_UPLOAD_BYTES,
  }),
  previewImport: t.field({
    extensions: allow('EDITOR', { project: 'projectId' }),
    type: PreviewType,
    description: 'Reads files as `importFiles` does, and stores nothing.',
    args: { projectId: t.arg.id(projectId), ...uploadArgs },
    resolve: (_root, args) => reader.run('preview', toUpload(args)),
  }),
  windowOfFile: t.string({
    extensions: allow('EDITOR', { project: 'projectId' }),
    description: "Reads an outline file, and returns the window's text.",
    args: {
      projectId: t.arg.id(projectId),
      file: t.arg({ type: FileInput, required: true }),
      regions: t.arg.stringList({ description: 'Which of its outlines, by name, class or position.' }),
    },
    resolve: (_root, args) => reader.run('window', toSourceFile(args.file), toReadOptions(args)),
  }),
}));
