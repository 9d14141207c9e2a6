import { InputError, type Dataset } from '../../analyses/index.ts';
import type { FrameOptions } from '../../formats/frame-table.ts';
import { toFrameDataset } from '../../formats/frames.ts';
import type { SourceFile } from '../../formats/source.ts';
import { readAnyUpload, readFrameUpload } from '../../formats/upload.ts';
import type { Backdrops } from '../../prisma/backdrops.ts';

/** Files that were sent together, and how to read them. */
export interface Upload {
  readonly files: readonly SourceFile[];
  readonly options: FrameOptions;
  readonly window?: string;
  readonly frames?: boolean;
  readonly truth?: string;
}

export async function readUploaded(upload: Upload): Promise<{ data: Dataset; backdrops?: Backdrops }> {
  const { files, options, window, frames, truth } = upload;
  if (!frames && (truth || options.frameColumn))
    throw new InputError('truth and frameColumn are only for frames');
  if (!frames) return { data: await readAnyUpload(files, window, options) };
  const read = readFrameUpload(files, upload, options);
  return { data: toFrameDataset(read, read.window) };
}
