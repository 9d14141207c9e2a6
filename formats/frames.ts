import { checkPoints, DUPLICATES_KEPT, listSome, type Dataset } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { FRAMES_BOXED, frameOf, pooledPoints, trueFrameOf, type Timed } from '../core/frames.ts';
import { boundingBox } from '../core/geometry/bounding-box.ts';
import { enclose, ENCLOSURE_NAMES } from '../core/geometry/enclosure.ts';
import { toPoints, type Points } from '../core/geometry/points.ts';
import { formatWindow } from '../core/geometry/window-text.ts';
import type { Window } from '../core/geometry/window.ts';
import { readFrameTable, type FrameOptions, type FrameTable } from './frame-table.ts';
import { Projections } from './geographic/projection.ts';
import { oneSheet } from './packed/sheets.ts';
import { CLIP, placePoints, type Placed } from './placement.ts';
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
  readonly inDegrees: boolean;
  readonly yDown: boolean;
  readonly options: FrameOptions;
  readonly warnings: readonly string[];
}

export function readFrameFiles(
  files: readonly SourceFile[],
  truth: SourceFile | undefined,
  options: FrameOptions,
): FrameFiles {
  if (files.length === 0) throw new InputError('there are no frames: no file of detections was given');
  const warnings: string[] = [];
  const tables: FrameTable[] = [];
  const gathered = (sources: readonly SourceFile[]): FramePoints[] => {
    const frames = new Map<number, { x: number[]; y: number[]; places: string[] }>();
    for (const file of sources.map((source) => oneSheet(source, options.sheet))) {
      const table = withContext(file.name, () => readFrameTable(file, options));
      tables.push(table);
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
  const [seen, trueFrames] = [files, truth ? [truth] : []].map(gathered);
  const inDegrees = options.coordinates
    ? options.coordinates === 'lonlat'
    : tables.some(({ isLonLat }) => isLonLat);
  return { seen, truth: trueFrames, inDegrees, yDown: tables.some(({ yDown }) => yDown), options, warnings };
}

/** Frames to add to a sequence whose window and projection are settled. */
export function toAppended(frames: FrameFiles): Pick<FrameFiles, 'seen' | 'truth' | 'warnings'> {
  if (frames.inDegrees)
    throw new InputError(
      'frames in longitude and latitude cannot be appended; start a run from all the frames',
    );
  if (frames.options.clip) throw new InputError('appended frames cannot be clipped; leave out --clip');
  return { seen: frames.seen, truth: frames.truth, warnings: frames.warnings };
}

/** One pattern for each frame, all in `given` or else in a window drawn around the detections. */
export function toFrameDataset(files: FrameFiles, given: Window | undefined): Dataset {
  const { enclosure, clip } = files.options;
  // Projecting all the detections first puts every frame on one map.
  const projections = files.inDegrees ? new Projections() : undefined;
  const placeOf = (i: number): string => files.seen.flatMap(({ places }) => places)[i];
  const projection = projections?.near(pooledPoints(files.seen), given, placeOf);
  const place = (points: FramePoints, window?: Window): Placed & Timed => ({
    ...placePoints(
      { ...points, place: (i) => points.places[i] },
      window,
      projection && { near: () => projection },
      clip,
    ),
    frame: points.frame,
  });
  const [seen, truth] = [
    files.seen.map((points) => place(points, given)),
    files.truth.map((points) => place(points)),
  ];

  const around = (): Window =>
    enclosure ? enclose(enclosure, pooledPoints(seen)) : boundingBox(pooledPoints(seen));
  const window = seen[0].window ?? around();
  const windowText = formatWindow(window);
  const repeating = seen.filter((points) => checkPoints(points, window, points.place, CLIP).length > 0);
  const clipped = pooledPoints(files.seen).x.length - pooledPoints(seen).x.length;
  const notes = [
    clipped > 0 && `${clipped} of the detections lay outside the window, and were left out`,
    repeating.length > 0 && `${DUPLICATES_KEPT} in ${listSome(repeating, ({ frame }) => `frame ${frame}`)}`,
    !given &&
      (enclosure ? `the window is the ${ENCLOSURE_NAMES[enclosure]} of all the detections` : FRAMES_BOXED),
    projection?.describe(),
  ];
  return {
    replicates: [
      ...seen.map((points) => frameOf(points, windowText)),
      ...truth.map((points) => trueFrameOf(points, window)),
    ],
    ...(files.yDown && { yDown: true }),
    warnings: [...files.warnings, ...notes.filter((note) => typeof note === 'string')],
  };
}
