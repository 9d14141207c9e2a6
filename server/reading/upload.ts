import { InputError, type Dataset } from '../../analyses/index.ts';
import type { FrameOptions } from '../../formats/frame-table.ts';
import { toFrameDataset } from '../../formats/frames.ts';
import { isImage } from '../../formats/image/kind.ts';
import type { SourceFile } from '../../formats/source.ts';
import { isStudyTable } from '../../formats/study.ts';
import { decodeText } from '../../formats/text/decode.ts';
import { readAnyUpload, readFrameUpload } from '../../formats/upload.ts';
import type { Backdrops } from '../../prisma/backdrops.ts';
import { readBackdrops } from './backdrops.ts';

/** Files that were sent together, and how to read them. */
export interface Upload {
  readonly files: readonly SourceFile[];
  readonly options: FrameOptions;
  /** The names of files to leave out, which may be inside a zip. */
  readonly skip?: readonly string[];
  readonly window?: string;
  readonly frames?: boolean;
  readonly truth?: string;
  /** Whether images may come with points, to be drawn under them. */
  readonly backdrops?: boolean;
  readonly pixelSize?: number;
  readonly yDown?: boolean;
}

export async function readUploaded(upload: Upload): Promise<{ data: Dataset; backdrops: Backdrops }> {
  const files = upload.files.filter(({ name }) => !upload.skip?.includes(name));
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

async function readData(files: readonly SourceFile[], upload: Upload): Promise<Dataset> {
  const { options, window, frames, truth } = upload;
  if (!frames && (truth || options.frameColumn))
    throw new InputError('truth and frameColumn are only for frames');
  if (!frames) return readAnyUpload(files, window, options);
  const read = await readFrameUpload(files, upload, options);
  return toFrameDataset(read, read.window);
}

/** Images may also come with an outline, or with a study table that lists them and their outlines. */
function holdsPoints(files: readonly SourceFile[], { window, options }: Upload): boolean {
  if (!files.some(isImage)) return true;
  const table = files.find((file) => isStudyTable(file, options));
  if (table) return !listsImages(table, options);
  return files.some((file) => !isImage(file) && file.name !== window);
}

function listsImages({ bytes }: SourceFile, { encoding }: FrameOptions): boolean {
  return /\.(png|jpe?g|webp|tiff?)\b/i.test(decodeText(bytes, encoding).text);
}
