import { checkPoints } from '../core/dataset.ts';
import { InputError, isInputError, withContext } from '../core/errors.ts';
import { boundingBox } from '../core/geometry/bounding-box.ts';
import { enclose, type Enclosure } from '../core/geometry/enclosure.ts';
import type { Points } from '../core/geometry/points.ts';
import type { Window } from '../core/geometry/window.ts';
import { Projections, type Projection } from './geographic/projection.ts';
import type { Sample } from './labels/gather.ts';
import { NONE, warnOfFailedSplit } from './labels/samples.ts';
import { readOutline, readWindowText, type GivenWindow } from './outline.ts';
import { windowSheet } from './packed/sheets.ts';
import { CLIP, judgeCoordinates, placePoints, subsetOf, type Named } from './placement.ts';
import { readPointList, sheetsOfPoints, type PointList } from './point-list.ts';
import type { ReadOptions, SourceFile } from './source.ts';

/** One pattern of a file. */
export interface FilePattern extends Points {
  readonly fileName: string;
  /** A sample's or a sheet's. Without it, the file's. */
  readonly name?: string;
  readonly group: string | null;
  /** Undefined only for a pattern with no points that was given no window. */
  readonly window: Window | undefined;
  /** How the window was drawn around the points, if it was: as asked, or for want of any. */
  readonly enclosure?: Enclosure | 'default';
  readonly yDown?: boolean;
  readonly projection?: Projection;
  readonly warnings: readonly string[];
}

/** Reads a file's patterns, one for each sheet or sample, and checks them against their window. */
export function readPatternFile(
  file: SourceFile,
  given: Window | undefined,
  options: ReadOptions,
  projections = new Projections(),
): FilePattern[] {
  const { sheets, warnings } = sheetsOfPoints(file, options);
  const outlineSheet = given || options.enclosure ? undefined : windowSheet(file);
  const outline =
    outlineSheet && !sheets.includes(outlineSheet) ? readOutline(outlineSheet, options) : undefined;
  const patterns = sheets.flatMap((sheet) =>
    withContext(sheet.name, () =>
      readPatternsIn(sheet, outline?.window ?? given, { ...options, ...outline?.reading }, projections),
    ).map((pattern) => ({
      ...pattern,
      fileName: file.name,
      name: sheets.length > 1 ? [sheet.title, pattern.name].filter(Boolean).join('-') : pattern.name,
      warnings: pattern.warnings.map((warning) => `${sheet.name}: ${warning}`),
    })),
  );
  return withFirst([...warnings, ...(outline?.warnings ?? [])], patterns);
}

export interface PointFile extends FilePattern {
  readonly usesBoundingBox: boolean;
}

/** Reads a file as one pattern, whatever samples its rows name. */
export function readPointFile(file: SourceFile, given: Window | undefined, options: ReadOptions): PointFile {
  const [pattern, ...others] = readPatternFile(file, given, { sampleColumn: NONE, ...options });
  if (others.length > 0)
    throw new InputError(`${file.name}: it holds several patterns; choose one with --sheet`);
  return { ...pattern, usesBoundingBox: pattern.enclosure === 'default' };
}

type Unfiled = Omit<FilePattern, 'fileName'>;

function readPatternsIn(
  file: SourceFile,
  given: Window | undefined,
  options: ReadOptions,
  projections: Projections,
): Unfiled[] {
  const list = readPointList(file, options);
  const settle = (points: PointList): Unfiled[] => settlePatterns(points, given, options, projections);
  if (!list.samples || !list.isTentative || options.enclosure) return settle(list);

  const pool = (cause: string): Unfiled[] =>
    withFirst([warnOfFailedSplit(cause)], settle(readPointList(file, { ...options, sampleColumn: NONE })));
  let patterns: Unfiled[];
  try {
    patterns = settle(list);
  } catch (error) {
    if (isInputError(error)) return pool(error.message);
    throw error;
  }
  const empty = patterns.find(({ window }) => !window);
  return empty ? pool(`sample "${empty.name}" is empty, and has no bounding box; give the window`) : patterns;
}

function settlePatterns(
  list: PointList,
  given: Window | undefined,
  options: ReadOptions,
  projections: Projections,
): Unfiled[] {
  const { inDegrees, warnings: doubts } = judgeCoordinates(list, options.coordinates, given);
  const own = given || options.enclosure ? undefined : list.ownRegion?.();
  if (options.regions && !given && !own)
    throw new InputError(
      'the file has no outlines for --regions to choose from; give one that has with --window',
    );

  const settle = (points: Named, cell?: GivenWindow): Omit<Unfiled, 'group'> => {
    const { enclosure } = { ...options, ...cell?.reading };
    const stated = cell ? cell.window : (given ?? own?.window);
    const placed = placePoints(points, stated, inDegrees ? projections : undefined, options.clip);
    const { x, y, projection } = placed;
    const around = (): Window => (enclosure ? enclose(enclosure, placed) : boundingBox(placed));
    const window = placed.window ?? (x.length > 0 ? around() : undefined);
    const warnings = [...placed.warnings, ...(window ? checkPoints(placed, window, placed.place, CLIP) : [])];
    const yDown = list.yDown && !inDegrees;
    return {
      x,
      y,
      window,
      enclosure: stated ? undefined : (enclosure ?? 'default'),
      yDown,
      projection,
      warnings,
    };
  };
  const settleSample = ({ name, group, indices, window }: Sample): Unfiled => ({
    ...withContext(`sample "${name}"`, () =>
      settle(subsetOf(list, indices), window ? windowInCell(window) : undefined),
    ),
    name,
    group,
  });
  const patterns = list.samples?.length ? list.samples.map(settleSample) : [{ ...settle(list), group: null }];
  return withFirst([...list.warnings, ...doubts, ...(own?.warnings ?? [])], patterns);
}

function windowInCell(cell: string): GivenWindow {
  const window = readWindowText(cell, {});
  if (window) return window;
  throw new InputError(
    `its window "${cell.slice(0, 40)}" is not rect:, disc:, WKT, hull or box; to give it a file, list it in a study table`,
  );
}

/** What concerns a whole file is said once, with its first pattern. */
function withFirst<Pattern extends Unfiled>(
  warnings: readonly string[],
  [first, ...rest]: Pattern[],
): Pattern[] {
  return [{ ...first, warnings: [...warnings, ...first.warnings] }, ...rest];
}
