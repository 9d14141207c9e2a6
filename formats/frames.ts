import { checkPoints, DUPLICATES_KEPT, listSome, type Dataset } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { FRAMES_BOXED, frameOf, pooledPoints, trueFrameOf } from '../core/frames.ts';
import { boundingBox } from '../core/geometry/bounding-box.ts';
import { toPoints, type Points } from '../core/geometry/points.ts';
import { formatWindow } from '../core/geometry/window-text.ts';
import type { Window } from '../core/geometry/window.ts';
import { readFrameTable, type FrameOptions } from './frame-table.ts';
import type { SourceFile } from './source.ts';

interface FramePoints extends Points {
  readonly frame: number;
  /** Each point's file and row, for messages. */
  readonly places: readonly string[];
}

/** The frames of some tables, in order, not yet checked against any window. */
export interface FrameFiles {
  readonly seen: readonly FramePoints[];
  readonly truth: readonly FramePoints[];
  readonly warnings: readonly string[];
}

export function readFrameFiles(
  files: readonly SourceFile[],
  truth: SourceFile | undefined,
  options: FrameOptions,
): FrameFiles {
  if (files.length === 0) throw new InputError('there are no frames: no file of detections was given');
  const warnings: string[] = [];
  const gathered = (sources: readonly SourceFile[]): FramePoints[] => {
    const frames = new Map<number, { x: number[]; y: number[]; places: string[] }>();
    for (const file of sources) {
      const table = withContext(file.name, () => readFrameTable(file, options));
      warnings.push(...table.warnings.map((warning) => `${file.name}: ${warning}`));
      table.frames.forEach((frame, row) => {
        const points = frames.get(frame) ?? { x: [], y: [], places: [] };
        frames.set(frame, points);
        if (row >= table.x.length) return;
        points.x.push(table.x[row]);
        points.y.push(table.y[row]);
        points.places.push(`${file.name} row ${table.lines[row]}`);
      });
    }
    return Array.from(frames, ([frame, { x, y, places }]) => ({ frame, ...toPoints(x, y), places })).sort(
      (a, b) => a.frame - b.frame,
    );
  };
  return { seen: gathered(files), truth: gathered(truth ? [truth] : []), warnings };
}

/** One pattern for each frame, all in `given` or else in the bounding box of the detections. */
export function toFrameDataset({ seen, truth, warnings }: FrameFiles, given: Window | undefined): Dataset {
  const window = given ?? boundingBox(pooledPoints(seen));
  const windowText = formatWindow(window);
  const repeating = seen.filter((points) => checkPoints(points, window, (i) => points.places[i]).length > 0);
  return {
    replicates: [
      ...seen.map((points) => frameOf(points, windowText)),
      ...truth.map((points) => trueFrameOf(points, window)),
    ],
    warnings: [
      ...warnings,
      ...(repeating.length > 0
        ? [`${DUPLICATES_KEPT} in ${listSome(repeating, ({ frame }) => `frame ${frame}`)}`]
        : []),
      ...(given ? [] : [FRAMES_BOXED]),
    ],
  };
}
