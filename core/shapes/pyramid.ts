import type { Size } from '../imaging/picture.ts';
import { cropped, reduced, type Plane } from '../imaging/plane.ts';
import { sum } from '../numeric/arrays.ts';

/** No level has a shorter side than this. */
const MIN_SIDE = 6;

/** An image at every halving of its resolution. A pixel of level l spans 2^l of the image's. */
export class Pyramid implements Size {
  readonly width: number;
  readonly height: number;
  readonly top: number;
  private readonly levels: (Plane | undefined)[];

  constructor(private readonly plane: Plane) {
    this.width = plane.width;
    this.height = plane.height;
    this.top = Math.max(0, Math.floor(Math.log2(Math.min(plane.width, plane.height) / MIN_SIDE)));
    this.levels = [plane];
  }

  /** Made when first asked for. */
  level(level: number): Plane {
    return (this.levels[level] ??= reduced(level > 1 ? this.level(level - 1) : this.plane, 2));
  }
}

/** Two tones make that of the brightness small, and edges between flat areas make that of the gradient large. */
export function kurtosesOf(plane: Plane): { brightness: number; gradient: number } {
  // Whatever smoothed an image will have treated its border differently.
  const [dx, dy] = [Math.floor(plane.width / 10), Math.floor(plane.height / 10)];
  const { width, values } = cropped(plane, { x0: dx, x1: plane.width - dx, y0: dy, y1: plane.height - dy });
  // Along the diagonal, so that edges along either axis show.
  const differences = values
    .subarray(width + 1)
    .map((value, at) => ((at + 1) % width ? value - values[at] : 0));
  return { brightness: kurtosisOf(values), gradient: kurtosisOf(differences) };
}

function kurtosisOf(values: Float32Array): number {
  const mean = sum(values) / values.length;
  let [second, fourth] = [0, 0];
  for (const value of values) {
    const squared = (value - mean) * (value - mean);
    second += squared;
    fourth += squared * squared;
  }
  return (values.length * fourth) / (second * second);
}
