import { editDataset, type Change } from '../../analyses/editing.ts';
import {
  createDataset,
  datasetSha256,
  formatWindow,
  InputError,
  type Dataset,
} from '../../analyses/index.ts';
import { toAppended } from '../../formats/frames.ts';
import { readImages } from '../../formats/image/dataset.ts';
import { listGiven } from '../../formats/listing.ts';
import { readOutline } from '../../formats/outline.ts';
import { unpack } from '../../formats/packed/unpack.ts';
import type { ReadOptions, SourceFile } from '../../formats/source.ts';
import { readFrameUpload } from '../../formats/upload.ts';
import type { Backdrops } from '../../prisma/backdrops.ts';
import { previewUpload } from './preview.ts';
import { readUploaded, type Upload } from './upload.ts';

/** A dataset that is ready to store. */
export interface Prepared {
  readonly data: Dataset;
  readonly sha256: string;
  readonly backdrops: Backdrops;
}

function prepare(data: Dataset, backdrops: Backdrops = [], changes: readonly Change[] = []): Prepared {
  const edited = editDataset(data, changes);
  return {
    data: edited.data,
    sha256: datasetSha256(edited.data),
    backdrops: edited.kept.map((position) => backdrops[position]),
  };
}

/** What a reader's thread can be asked to do. Arguments and results are plain data. */
export const TASKS = {
  prepare,
  patterns: (...args: Parameters<typeof createDataset>): Prepared => prepare(createDataset(...args)),
  images: async (given: Parameters<typeof listGiven>[0][], warnings: readonly string[]): Promise<Prepared> =>
    prepare(await readImages({ entries: given.map(listGiven), warnings })),
  async files(upload: Upload, changes: readonly Change[]): Promise<Prepared> {
    const { data, backdrops } = await readUploaded(upload);
    return prepare(data, backdrops, changes);
  },
  preview: previewUpload,
  frames: async (...[files, ...rest]: Parameters<typeof readFrameUpload>) =>
    toAppended(readFrameUpload(await unpack(files), ...rest)),
  async window(file: SourceFile, options: ReadOptions): Promise<string> {
    const [outline, ...others] = await unpack([file]);
    if (others.length > 0)
      throw new InputError(`${file.name} holds ${others.length + 1} files, but a window is read from one`);
    return formatWindow(readOutline(outline, options).window);
  },
};

export type Tasks = typeof TASKS;
