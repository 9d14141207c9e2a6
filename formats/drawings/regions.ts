import { indicesOutside, listSome } from '../../core/dataset.ts';
import { InputError, isInputError, unlessRefused } from '../../core/errors.ts';
import type { Points } from '../../core/geometry/points.ts';
import { Polygon } from '../../core/geometry/polygon.ts';
import { untangle } from '../../core/geometry/untangle.ts';
import type { Window } from '../../core/geometry/window.ts';
import { foldName } from '../coordinates/column-names.ts';
import { toRing, type Drawing, type Shape } from './shape.ts';

/** The outlines of a drawing, as windows. */

export interface Region {
  readonly window: Window;
  readonly warnings: readonly string[];
}

const NAMING = /^(name|class(ification)?|label|id)$/i;
const ALL = 'all';
/** More than this are objects, not candidates for the window. */
const MAX_TRIED = 50;

export function regionsOf({ shapes }: Drawing): Shape[] {
  return shapes.filter(({ kind, isDetection }) => kind === 'area' && !isDetection);
}

/** What the option `regions` can pick: each name or class, and the position of an outline with neither. */
export function regionChoices(drawing: Drawing): string[] {
  const names = regionsOf(drawing).map((region) => namesOf(region).at(0));
  return [...new Set(names.map((name, index) => name ?? String(index + 1)))];
}

export function chooseRegions(drawing: Drawing, wanted: readonly string[] | undefined): Shape[] {
  const regions = regionsOf(drawing);
  if (regions.length === 0) {
    throw new InputError(
      'a window must be a WKT POLYGON or MULTIPOLYGON, or another closed outline, but the file has none',
    );
  }
  const listed = (): string =>
    listSome([...regions.keys()], (i) =>
      [i + 1, ...namesOf(regions[i]).map((name) => `"${name}"`)].join(' '),
    );
  const remedy = `choose by name, class or position, or "${ALL}", with --regions`;
  if (!wanted) {
    if (regions.length === 1) return regions;
    throw new InputError(`any of ${regions.length} outlines could be the window: ${listed()}; ${remedy}`);
  }
  const chosen = wanted.flatMap((choice) => {
    const key = foldName(choice);
    const named = regions.filter((region) => namesOf(region).some((name) => foldName(name) === key));
    const found = named.length > 0 ? named : regions.filter((_, i) => key === ALL || key === String(i + 1));
    if (found.length > 0) return found;
    throw new InputError(`there is no outline "${choice}", but ${listed()}; ${remedy}`);
  });
  return [...new Set(chosen)];
}

/** An outline inside another is a hole in it. */
export function toRegion({ noun, isDrawn }: Drawing, shapes: readonly Shape[]): Region {
  const rings = shapes.flatMap(({ parts }) => parts.map(toRing));
  const owners = shapes.flatMap(({ parts, number }) => parts.map(() => number));
  try {
    return {
      window: new Polygon(rings, (ring, i) => `vertex ${i + 1} of ${noun} ${owners[ring]}`),
      warnings: [],
    };
  } catch (error) {
    const mended =
      isDrawn && isInputError(error) ? unlessRefused(() => new Polygon(rings.map(untangle))) : undefined;
    if (!mended) throw error;
    return {
      window: mended,
      warnings: ['the outline crossed itself, so loops of under 1 % of its area were cut off'],
    };
  }
}

/** The one region among `candidates` that holds all the points, if there is just one. */
export function regionAround(
  drawing: Drawing,
  candidates: readonly Shape[],
  points: Points,
): Region | undefined {
  if (candidates.length > MAX_TRIED) return undefined;
  const holding = candidates.flatMap((shape) => {
    const region = unlessRefused(() => toRegion(drawing, [shape]));
    return region && indicesOutside(points, region.window).length === 0 ? [{ ...region, shape }] : [];
  });
  if (holding.length !== 1) return undefined;
  const [{ window, warnings, shape }] = holding;
  const name = [`${drawing.noun} ${shape.number}`, ...namesOf(shape).map((each) => `"${each}"`)].join(' ');
  return {
    window,
    warnings: [
      `the window is ${name}, the one outline that holds every point; to change that, give --window`,
      ...warnings,
    ],
  };
}

function namesOf({ labels }: Shape): string[] {
  return Object.entries(labels).flatMap(([key, value]) => (NAMING.test(key) && value ? [value] : []));
}
