import type { Points } from '../../../core/geometry/points.ts';
import type { Window } from '../../../core/geometry/window.ts';
import type { NearestDistances, NearestRequest } from '../../../core/summaries/accelerator.ts';
import { asFloats, asWords, type Operation } from '../kernel.ts';
import { frameOf } from '../patterns/frame.ts';
import { OUTLINE, outlineOf } from './outline.ts';
import { SEARCHING, searchOperation, type Search } from './search.ts';

/** Stands for Infinity, which WGSL does not promise to have. */
const FAR = 2 ** 60;
/** The first word of a common input that holds places, where an outline has its number of edges. */
const PLACES = 0xffffffff;

const SOURCE = /* wgsl */ `
${SEARCHING}
${OUTLINE}

fn nearest(p: vec2f, except: u32) -> f32 {
  var least = f32(${FAR});
  var radius = 0.5 / search.cellsPerUnit;
  loop {
    radius = min(2.0 * radius, search.reach);
    let cells = cellsAround(p, radius);
    for (var row = cells.y; row <= cells.w; row++) {
      let slots = slotsIn(cells, row);
      for (var slot = slots.x; slot < slots.y; slot++) {
        if (slot != except) { least = min(least, distance(p, pointAt(slot))); }
      }
    }
    if (least <= radius || radius >= search.reach) { break; }
  }
  return least;
}

fn searchFrom(origin: u32) {
  let isPlace = commonWord(0u) == ${PLACES}u;
  var p: vec2f;
  if (isPlace) {
    p = commonPair(1u + 2u * origin);
  } else {
    p = pointAt(origin);
    setOutputFloat(search.origins + origin, clearanceOf(p));
  }
  setOutputFloat(origin, nearest(p, select(origin, ~0u, isPlace)));
}
`;

/** See `SummaryAccelerator.findNearest`. */
export function findNearest(
  requests: readonly NearestRequest[],
  reach: number,
): Operation<(NearestDistances | 'declined')[]> {
  const packedPlaces = new Map<Points, { window: Window; words: Uint32Array }>();
  const wordsFor = (places: Points, window: Window): Uint32Array => {
    const known = packedPlaces.get(places);
    const words = known?.window === window ? known.words : packPlaces(places, window);
    packedPlaces.set(places, { window, words });
    return words;
  };
  const searches = requests.map(({ pattern, places }): Search => {
    const { edges, words } = outlineOf(pattern.window);
    const origins = (places ?? pattern).x.length;
    return {
      pattern,
      origins,
      reach,
      common: places ? wordsFor(places, pattern.window) : words,
      outputWords: places ? origins : 2 * origins,
      // The narrower searches that come first read no more than the last does.
      work: (points) => 2 * points + (places ? 0 : edges),
    };
  });
  return searchOperation(
    { name: 'nearest points', source: SOURCE },
    searches,
    (output, { pattern, origins }) => {
      const { unit } = frameOf(pattern.window);
      const lengths = new Float64Array(asFloats(output));
      for (let i = 0; i < lengths.length; i++) lengths[i] *= lengths[i] < FAR ? unit : Infinity;
      return { distances: lengths.subarray(0, origins), clearance: lengths.subarray(origins) };
    },
  );
}

function packPlaces({ x, y }: Points, window: Window): Uint32Array {
  const { centre, unit } = frameOf(window);
  const floats = new Float32Array(1 + 2 * x.length);
  for (let i = 0; i < x.length; i++) {
    floats[1 + 2 * i] = (x[i] - centre.x) / unit;
    floats[2 + 2 * i] = (y[i] - centre.y) / unit;
  }
  return asWords(floats).fill(PLACES, 0, 1);
}
