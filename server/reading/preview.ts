import { isInputError } from '../../analyses/index.ts';
import { inspectFiles, type Inspection } from '../../formats/inspect.ts';
import type { Backdrop, Backdrops } from '../../prisma/backdrops.ts';
import { backdropOf } from './backdrops.ts';
import { sketchImage, sketchPattern, type Sketch } from './sketch.ts';
import { readUploaded, type Upload } from './upload.ts';

export type FilePreview = Omit<Inspection, 'file'>;

/** What an import would store, or why it would be refused. */
export interface Preview {
  readonly files: readonly FilePreview[];
  readonly problem?: string;
  readonly warnings: readonly string[];
  readonly holdsImages: boolean;
  readonly yDown: boolean;
  readonly sketches: readonly Sketch[];
  readonly backdrops: Backdrops;
}

export async function previewUpload(upload: Upload): Promise<Preview> {
  const files = (await inspectFiles(upload.files, upload.options)).map(
    ({ name, kind, table, sheets, regions, problem }) => ({ name, kind, table, sheets, regions, problem }),
  );
  try {
    return { files, ...(await sketchUpload(upload)) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    const nothing = { warnings: [], holdsImages: false, yDown: false, sketches: [], backdrops: [] };
    return { files, problem: error.message, ...nothing };
  }
}

async function sketchUpload(upload: Upload): Promise<Omit<Preview, 'files'>> {
  const { data, backdrops } = await readUploaded(upload);
  const { replicates, images, warnings, yDown = false } = data;
  if (!images) {
    const sketches = replicates.map((pattern, position) => sketchPattern(pattern, position));
    return { warnings, holdsImages: false, yDown, sketches, backdrops };
  }
  const pictures: Backdrop[] = [];
  for (const image of images) pictures.push(await backdropOf(image));
  return { warnings, holdsImages: true, yDown: true, sketches: images.map(sketchImage), backdrops: pictures };
}
