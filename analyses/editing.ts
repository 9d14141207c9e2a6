import { listSome, type Dataset, type Replicate } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { enclose, enclosureNamed } from '../core/geometry/enclosure.ts';
import type { Point, Points } from '../core/geometry/points.ts';
import { formatWindow, parseWindow } from '../core/geometry/window-text.ts';
import { holds } from '../core/geometry/window.ts';
import type { SourceImage } from '../core/imaging/picture.ts';
import { createDataset } from './data.ts';
import { warningsAfter } from './editing-warnings.ts';

/** What to do to one pattern or image. Positions and indices count from 0, in the dataset as it was. */
export interface Change {
  readonly position: number;
  readonly drop?: boolean | null;
  readonly name?: string | null;
  /** Empty for no group. */
  readonly group?: string | null;
  /** A window's text, or `hull` or `box` for that of its new points. */
  readonly window?: string | null;
  /** Leaves out the points outside the window, which are otherwise refused. */
  readonly clip?: boolean | null;
  readonly remove?: readonly number[] | null;
  readonly move?: readonly (Point & { readonly index: number })[] | null;
  readonly add?: readonly Point[] | null;
}

export interface Edited {
  readonly data: Dataset;
  /** For each pattern or image that is left, its old position. */
  readonly kept: readonly number[];
}

/** A changed copy, checked as an import is. */
export function editDataset(data: Dataset, changes: readonly Change[]): Edited {
  const parts: readonly (Replicate | SourceImage)[] = data.images ?? data.replicates;
  const byPosition = indexChanges(changes, parts.length);
  const kept = [...parts.keys()].filter((position) => !byPosition.get(position)?.drop);
  if (changes.length === 0) return { data, kept };
  if (kept.length === 0) throw new InputError('the changes drop everything in the dataset');

  const changeAt = (position: number): Change => byPosition.get(position) ?? { position };
  const edited = data.images
    ? { ...data, images: editImages(data.images, kept.map(changeAt)) }
    : editPatterns(data, kept.map(changeAt));
  const names = (edited.images ?? edited.replicates).map(({ name }) => name);
  const taken = names.find(
    (name, k) => name !== parts[kept[k]].name && names.indexOf(name) !== names.lastIndexOf(name),
  );
  if (taken) throw new InputError(`the name "${taken}" is used twice`);
  return { data: edited, kept };
}

function indexChanges(changes: readonly Change[], count: number): Map<number, Change> {
  const byPosition = new Map<number, Change>();
  for (const change of changes) {
    const { position } = change;
    if (position < 0 || position >= count)
      throw new InputError(`position must be from 0 to ${count - 1}, but is ${position}`);
    if (byPosition.has(position)) throw new InputError(`position ${position} is changed twice`);
    byPosition.set(position, change);
  }
  return byPosition;
}

function relabelled<Part extends Replicate | SourceImage>(part: Part, { name, group, window }: Change): Part {
  if (name?.trim() === '') throw new InputError('the name is empty');
  return {
    ...part,
    name: name?.trim() ?? part.name,
    group: (group?.trim() ?? part.group) || null,
    ...(window && { window: formatWindow(withContext('window', () => parseWindow(window))) }),
  };
}

function changesPoints({ remove, move, add }: Change): boolean {
  return [remove, move, add].some((list) => list?.length);
}

function editImages(images: readonly SourceImage[], changes: readonly Change[]): SourceImage[] {
  return changes.map((change) =>
    withContext(images[change.position].name, () => {
      if (changesPoints(change)) throw new InputError('an image has no points to change');
      return relabelled(images[change.position], change);
    }),
  );
}

function editPatterns(data: Dataset, changes: readonly Change[]): Dataset {
  const clipped: string[] = [];
  const patterns = changes.map((change) => {
    const old = data.replicates[change.position];
    return withContext(old.name, () => {
      if (old.frame !== undefined && (change.window || typeof change.group === 'string'))
        throw new InputError('a frame of a sequence keeps its window and group');
      const points = editPoints(old, change);
      const enclosure = enclosureNamed(change.window ?? '');
      const window = enclosure ? formatWindow(enclose(enclosure, points)) : change.window;
      const pattern = { ...relabelled(old, { ...change, window }), ...points };
      const inside = change.clip ? pointsInside(pattern) : pattern;
      const lost = pattern.x.length - inside.x.length;
      if (lost > 0) clipped.push(`${lost} of ${pattern.x.length} in ${pattern.name}`);
      return { ...pattern, x: inside.x, y: inside.y };
    });
  });
  const warnings = [
    ...warningsAfter(data, changes, changes.some(changesPoints) || clipped.length > 0),
    ...(clipped.length > 0 ? [`points outside the window were left out: ${listSome(clipped, String)}`] : []),
  ];
  return { ...data, ...createDataset(patterns, warnings) };
}

/** The points keep their order, and new ones follow. */
function editPoints(old: Points, change: Change): Points {
  if (!changesPoints(change)) return { x: old.x, y: old.y };
  const [removed, moved, added] = [new Set(change.remove), change.move ?? [], change.add ?? []];
  const missing = [...removed, ...moved.map(({ index }) => index)].find((i) => i < 0 || i >= old.x.length);
  if (missing !== undefined)
    throw new InputError(`there is no point at index ${missing}, as there are ${old.x.length}`);
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    const values = old[axis].slice();
    for (const point of moved) values[point.index] = point[axis];
    return Float64Array.from([
      ...values.filter((_, i) => !removed.has(i)),
      ...added.map((point) => point[axis]),
    ]);
  });
  return { x, y };
}

function pointsInside({ x, y, window: text }: Replicate): Points {
  const window = parseWindow(text);
  const isInside = (_: number, i: number): boolean => holds(window, x[i], y[i]);
  return { x: x.filter(isInside), y: y.filter(isInside) };
}
