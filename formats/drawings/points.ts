import { listSome } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { RowFilter } from '../labels/row-filter.ts';
import { SampleFinder } from '../labels/samples.ts';
import { requireWithin } from '../limits.ts';
import type { PointList } from '../point-list.ts';
import type { ReadOptions } from '../source.ts';
import { chooseRegions, regionAround, regionsOf, toRegion } from './regions.ts';
import { centroidOf, toRing, type Drawing, type Position, type Shape } from './shape.ts';

/** Labels whose values a user may not have meant to pool. */
const KINDS = ['type', 'counter', 'classification', 'slice'];

/** A drawing's detections; or else its points; or else the centroids of its outlines. */
export function pointsOfDrawing(drawing: Drawing, options: ReadOptions): PointList {
  const { shapes, noun, yDown, coordinates } = drawing;
  const columns = new Set<string>();
  for (const { labels } of shapes) for (const column in labels) columns.add(column);
  const names = [...columns];
  const cellsOf = ({ labels }: Shape): string[] =>
    names.map((name) => (Object.hasOwn(labels, name) ? labels[name] : ''));

  const filter = new RowFilter(names, shapes.length > 0 ? options.where : undefined);
  const kept = options.where ? shapes.filter((shape) => filter.keeps(cellsOf(shape))) : shapes;
  const used = objectsAmong(kept);
  if (used.length === 0 && kept.length > 0) {
    throw new InputError(
      'this is a shape, not a table of points; give an outline as the window, with --window',
    );
  }
  const samples = new SampleFinder(names, options, filter);
  const [positions, numbers] = [[] as Position[], [] as number[]];
  for (const shape of used) {
    const cells = cellsOf(shape);
    for (const position of shape.kind === 'area' ? [centroidOf(shape)] : shape.parts.flat()) {
      positions.push(position);
      numbers.push(shape.number);
      samples.rows.addPoint(cells);
    }
  }
  const isKept = new Set(kept);
  for (const shape of objectsAmong(shapes).filter((each) => !isKept.has(each))) {
    const cells = cellsOf(shape);
    const count = shape.kind === 'area' ? 1 : shape.parts.flat().length;
    for (let i = 0; i < count; i++) samples.rows.addBlank(cells);
  }
  requireWithin('rows', positions.length, 'the file has # points', 'split it');
  const points = toRing(positions);
  const place = (i: number): string => {
    const first = numbers.indexOf(numbers[i]);
    return `${first === numbers.lastIndexOf(numbers[i]) ? '' : `point ${i - first + 1} of `}${noun} ${numbers[i]}`;
  };

  const isUsed = new Set(used);
  const split = samples.split(place);
  const chosen = [
    options.sampleColumn,
    options.groupColumn,
    ...(options.where ?? []).map(({ column }) => column),
  ];
  const pooled = KINDS.filter((kind) => !chosen.some((column) => column?.toLowerCase() === kind));
  return {
    ...points,
    ...split,
    place,
    yDown,
    coordinates,
    couldBeDegrees: drawing.couldBeDegrees,
    ownRegion: () =>
      options.regions
        ? toRegion(drawing, chooseRegions(drawing, options.regions))
        : regionAround(
            drawing,
            regionsOf(drawing).filter((shape) => !isUsed.has(shape)),
            points,
          ),
    warnings: [
      ...drawing.warnings,
      ...filter.warnings(),
      ...split.warnings,
      ...describe(
        used,
        kept.filter((shape) => !isUsed.has(shape)),
        noun,
      ),
      ...pooled.flatMap((kind) => warnOfPooling(used, kind)),
    ],
  };
}

/** A lone outline is a window, not a pattern of one point. */
export function objectsAmong(shapes: readonly Shape[]): Shape[] {
  const detections = shapes.filter(({ isDetection, kind }) => isDetection && kind !== 'line');
  if (detections.length > 0) return detections;
  const [points, areas] = ['points', 'area'].map((wanted) => shapes.filter(({ kind }) => kind === wanted));
  return points.length > 0 || areas.length === 1 ? points : areas;
}

function describe(used: readonly Shape[], unused: readonly Shape[], noun: string): string[] {
  const outlines = used.filter(({ kind }) => kind === 'area').length;
  const kinds = (['area', 'points', 'line'] as const).flatMap((kind) => {
    const count = unused.filter((shape) => shape.kind === kind).length;
    const name = { area: 'outline', points: 'point annotation', line: 'line' }[kind];
    return count > 0 ? [`${count} ${name}${count > 1 ? 's' : ''}`] : [];
  });
  return [
    ...(outlines > 0 ? [`the centroids of ${outlines} outlines were taken as points`] : []),
    ...(unused.length > 0
      ? [`${kinds.join(' and ')} gave no points: ${listSome(unused, ({ number }) => `${noun} ${number}`)}`]
      : []),
  ];
}

function warnOfPooling(shapes: readonly Shape[], column: string): string[] {
  const values = [...new Set(shapes.map(({ labels }) => labels[column] ?? ''))];
  if (values.length < 2) return [];
  return [
    `points of every ${column} were read together: ${listSome(values, (value) => `"${value}"`)}; ` +
      `to keep one, give --where ${column}=${values.find(Boolean)}`,
  ];
}
