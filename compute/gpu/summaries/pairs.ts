import type { Pattern } from '../../../core/geometry/pattern.ts';
import { MAX_EDGE_WEIGHT } from '../../../core/summaries/isotropic.ts';
import type { Operation } from '../kernel.ts';
import { OUTLINE, outlineOf } from './outline.ts';
import { SEARCHING, searchOperation } from './search.ts';

/** Weights are summed as whole multiples of its inverse, in two words, so the order of the additions cannot matter. */
const WEIGHT_UNITS = 2 ** 20;

const SOURCE = /* wgsl */ `
${SEARCHING}
${OUTLINE}

fn firstAtLeast(span: f32) -> u32 {
  var low = 0u;
  var high = search.extraCount - 1u;
  while (low < high) {
    let middle = (low + high) / 2u;
    if (inputFloat(search.extraAt + middle) < span) { low = middle + 1u; } else { high = middle; }
  }
  return low;
}

fn addWeight(bin: u32, weight: f32) {
  let units = u32(round(weight * ${WEIGHT_UNITS}.0));
  if (addToOutput(2u * bin, units) > ~units) { addToOutput(2u * bin + 1u, 1u); }
}

fn searchFrom(origin: u32) {
  let p = pointAt(origin);
  let clearance = clearanceOf(p);
  let cells = cellsAround(p, search.reach);
  for (var row = cells.y; row <= cells.w; row++) {
    let slots = slotsIn(cells, row);
    for (var slot = slots.x; slot < slots.y; slot++) {
      let span = distance(p, pointAt(slot));
      if (slot == origin || span > search.reach) { continue; }
      var share = 1.0;
      if (span > clearance) { share -= angleOutside(p, span) / TURN; }
      addWeight(firstAtLeast(span), 1.0 / max(share, ${1 / MAX_EDGE_WEIGHT}));
    }
  }
}
`;

/** See `SummaryAccelerator.sumPairs`. */
export function sumPairs(
  patterns: readonly Pattern[],
  r: Float64Array,
): Operation<(Float64Array | 'declined')[]> {
  const searches = patterns.map((pattern) => {
    const { edges, words } = outlineOf(pattern.window);
    return {
      pattern,
      origins: pattern.x.length,
      reach: r[r.length - 1],
      extra: r,
      common: words,
      outputWords: 2 * r.length,
      work: (points: number) => (points + 1) * (edges + 1),
    };
  });
  return searchOperation({ name: 'pair sums', source: SOURCE }, searches, (output) =>
    r.map((_, k) => (output[2 * k] + 2 ** 32 * output[2 * k + 1]) / WEIGHT_UNITS),
  );
}
