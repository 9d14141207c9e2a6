import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import {
  checkPoints,
  DUPLICATES_KEPT,
  listSome,
  OBSERVED_GROUP,
  type Dataset,
  type Replicate,
} from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { edgesOf } from '../core/geometry/edges.ts';
import { toPoints } from '../core/geometry/points.ts';
import { formatWindow, parseWindow } from '../core/geometry/window-text.ts';
import { boundaryPoints } from '../core/geometry/window.ts';

export const NO_DATA: Dataset = { replicates: [], warnings: [] };

/** A pattern as a program gives it, not yet checked. */
export interface PatternInput {
  readonly name?: string | null;
  readonly group?: string | null;
  readonly frame?: number | null;
  readonly window: string;
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

/** Checks patterns that come from a program rather than from files. `known` are warnings to carry along. */
export function createDataset(
  patterns: readonly PatternInput[],
  known: readonly string[] = [],
  yDown = false,
): Dataset {
  const warnings = [...known];
  // A file's reader reports duplicates better, by their rows.
  const duplicatesKnown = known.some((warning) => warning.includes(DUPLICATES_KEPT));
  const replicates = patterns.map((pattern, index): Replicate => {
    const { frame } = pattern;
    const name =
      pattern.name?.trim() || (typeof frame === 'number' ? `frame ${frame}` : `pattern ${index + 1}`);
    return withContext(name, () => {
      const { x, y } = toPoints(pattern.x, pattern.y);
      if (x.length !== y.length) throw new InputError(`x has ${x.length} values but y has ${y.length}`);
      const invalid = x.findIndex((value, i) => !Number.isFinite(value) || !Number.isFinite(y[i]));
      if (invalid >= 0) throw new InputError(`a coordinate of point ${invalid + 1} is not a number`);
      const window = withContext('window', () => parseWindow(pattern.window));
      const duplicates = checkPoints({ x, y }, window, (i) => `point ${i + 1}`);
      if (!duplicatesKnown) warnings.push(...duplicates.map((warning) => `${name}: ${warning}`));
      return {
        name,
        group: pattern.group?.trim() || null,
        window: formatWindow(window),
        x,
        y,
        ...(typeof frame === 'number' && { frame }),
      };
    });
  });
  // A sequence in which nothing has been seen yet may still be appended to.
  if (replicates.every(({ frame }) => frame === undefined)) requirePoints(replicates, 'the dataset');
  return { replicates, ...(yDown && { yDown }), warnings };
}

/** The closed rings that trace a window, for drawing it. */
export function outlineOf(windowText: string): { x: number[]; y: number[] }[] {
  const window = parseWindow(windowText);
  const rings =
    window.kind === 'disc'
      ? [boundaryPoints(window, 96)]
      : (window.kind === 'polygon' ? window.rings.map(edgesOf) : [window.edges]).map((edges) =>
          edges.map(({ ax, ay }) => ({ x: ax, y: ay })),
        );
  return rings
    .map((ring) => [...ring, ring[0]])
    .map((ring) => ({ x: ring.map(({ x }) => x), y: ring.map(({ y }) => y) }));
}

export function requirePoints(replicates: readonly Replicate[], subject: string): void {
  if (replicates.every(({ x }) => x.length === 0)) throw new InputError(`${subject} has no points`);
}

/** The pattern of that name; without one, the only pattern, or the only observed one. */
export function onePattern({ replicates }: Dataset, name: string | undefined): Replicate {
  const observed = replicates.filter(({ group }) => group?.toLowerCase() === OBSERVED_GROUP);
  const implied = observed.length === 1 ? observed : replicates;
  const found = name === undefined ? implied : replicates.filter((replicate) => replicate.name === name);
  if (found.length === 1) return found[0];
  const fault = name === undefined ? 'is needed, as this takes one at a time' : `"${name}" does not name one`;
  throw new InputError(`pattern ${fault}; the patterns are ${listSome(replicates, (each) => each.name)}`);
}

/** Covers everything that a result depends on: groups, windows, frames, coordinates, pixels and focal lengths, in order. */
export function datasetSha256({ replicates, images = [], yDown }: Dataset): string {
  const hash = sha256.create();
  if (yDown) hash.update(utf8ToBytes('y down'));
  for (const { group, window, x, y, frame } of replicates) {
    hash.update(
      utf8ToBytes(JSON.stringify([group, window, x.length, ...(frame === undefined ? [] : [frame])])),
    );
    for (const values of [x, y])
      hash.update(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  }
  for (const { group, window, focal, width, height, channels, samples } of images) {
    const layout = { width, height, channels, bits: 8 * samples.BYTES_PER_ELEMENT };
    hash.update(utf8ToBytes(JSON.stringify({ group, window, focal, ...layout })));
    hash.update(new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength));
  }
  return bytesToHex(hash.digest());
}
