import { InputError, type Dataset } from '../../analyses/index.ts';
import type { FrameOptions } from '../../formats/frame-table.ts';
import { toFrameDataset } from '../../formats/frames.ts';
import { isImage } from '../../formats/image/kind.ts';
import { isData, isOutline } from '../../formats/packed/folders.ts';
import { unpack } from '../../formats/packed/unpack.ts';
import { baseName } from '../../formats/paths.ts';
import type { SourceFile } from '../../formats/source.ts';
import { isStudyTable, pathsInStudy } from '../../formats/study.ts';
import { readAnyUpload, readFrameUpload } from '../../formats/upload.ts';
import type { Backdrops } from '../../prisma/backdrops.ts';
import { readBackdrops } from './backdrops.ts';

/** Files that were sent together, and how to read them. */
export interface Upload {
  readonly files: readonly SourceFile[];
  readonly options: FrameOptions;
  /** The names of files to leave out, which may be inside a zip. */
  readonly skip?: readonly string[];
  /** Whether to read loose files as those of a zip are read. */
  readonly asFolder?: boolean;
  readonly window?: string;
  readonly frames?: boolean;
  readonly truth?: string;
  /** Whether images may come with points, to be drawn under them. */
  readonly backdrops?: boolean;
  readonly pixelSize?: number;
  readonly yDown?: boolean;
}

export async function readUploaded(upload: Upload): Promise<{ data: Dataset; backdrops: Backdrops }> {
  const files = await filesToRead(upload);
  const images = upload.backdrops && holdsPoints(files, upload) ? files.filter(isImage) : [];
  const data = await readData(
    files.filter((file) => !images.includes(file)),
    upload,
  );
  if (data.images) return { data, backdrops: [] };
  const { backdrops, warnings } = await readBackdrops(data, images, upload.pixelSize);
  const yDown = upload.yDown ?? (backdrops.some(Boolean) || data.yDown);
  return { data: { ...data, yDown, warnings: [...data.warnings, ...warnings] }, backdrops };
}

async function filesToRead({ files, skip = [], asFolder }: Upload): Promise<SourceFile[]> {
  const isKept = ({ name }: SourceFile): boolean => !skip.includes(name);
  const kept = (await unpack(files.filter(isKept))).filter(isKept);
  return asFolder && kept.length > 1 ? kept.map((file) => ({ ...file, wasPacked: true })) : kept;
}

async function readData(files: readonly SourceFile[], upload: Upload): Promise<Dataset> {
  const { options, window, frames, truth } = upload;
  if (!frames && (truth || options.frameColumn))
    throw new InputError('truth and frameColumn are only for frames');
  if (!frames) return readAnyUpload(files, window, options);
  const read = readFrameUpload(await unpack(files), upload, options);
  return toFrameDataset(read, read.window);
}

/** Images may also come with outlines and notes, or with a study table that lists them. */
function holdsPoints(files: readonly SourceFile[], { window, options }: Upload): boolean {
  const images = files.filter(isImage);
  if (images.length === 0) return true;
  const table = files.find((file) => isStudyTable(file, options));
  if (table) {
    const names = new Set(images.map(({ name }) => baseName(name).toLowerCase()));
    return !pathsInStudy(table, () => undefined, options).some((path) =>
      names.has(baseName(path).toLowerCase()),
    );
  }
  return files.some(
    (file) => !isImage(file) && file.name !== window && !isOutline(file, options) && isData(file, options),
  );
}
