/**
 * Pixels, upright and opaque, in rows from the top. In every image, x runs right and y down from the top left corner,
 * so the first pixel's centre is (0.5, 0.5). Angles are anticlockwise as the image is seen.
 */
export interface Picture extends Size {
  readonly name: string;
  /** Grey; or red, green and blue, interleaved. */
  readonly channels: 1 | 3;
  readonly samples: Uint8Array | Uint16Array;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A user's image, in a dataset. */
export interface SourceImage extends Picture {
  /** The genotype or treatment, where the dataset is a study. */
  readonly group: string | null;
  /** The part to analyse, as written by `formatWindow`. */
  readonly window?: string;
  /** In pixels, where the file's EXIF gives it. */
  readonly focal?: number;
}

/** The value of a white sample. */
export function whiteOf({ samples }: Picture): number {
  return samples instanceof Uint8Array ? 255 : 65535;
}
