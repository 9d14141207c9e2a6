import type { Plane } from '../imaging/plane.ts';
import type { Labels } from '../imaging/regions.ts';
import { lowestBetween } from './probability-map.ts';

/** A local maximum of the probability map. */
export interface Peak {
  /** Its pixel's index. */
  readonly at: number;
  /** Half the side of the largest square about it in which it is the highest, up to the limit of the search. */
  readonly reach: number;
}

export interface Neighbourhood {
  readonly k1: number;
  readonly k2: number;
  /** A region with a convex outline is one element, though specks in it may break the line between its maxima. */
  readonly isConvex: (label: number) => boolean;
}

/** Of two equal pixels the first is the higher, so that a plateau has one peak. */
export function findPeaks({ width, height, values }: Plane, limit: number): Peak[] {
  const isBeaten = (at: number, x: number, y: number, reach: number): boolean => {
    const [left, right] = [Math.max(0, x - reach), Math.min(width - 1, x + reach)];
    for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++) {
      // Only the square's rim is new.
      const step = Math.abs(row - y) === reach ? 1 : Math.max(1, right - left);
      for (let other = row * width + left; other <= row * width + right; other += step) {
        if (values[other] > values[at] || (values[other] === values[at] && other < at)) return true;
      }
    }
    return false;
  };

  const peaks: Peak[] = [];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const value = values[at];
      if (value === 0 || (x > 0 && values[at - 1] >= value) || (y > 0 && values[at - width] >= value))
        continue;
      let reach = 0;
      while (reach < limit && !isBeaten(at, x, y, reach + 1)) reach++;
      if (reach > 0) peaks.push({ at, reach });
    }
  }
  return peaks;
}

/**
 * Didden's thesis, Algorithm 6.2: of the maxima over squares of half side `k1`, the highest in each set that the
 * relation of eq. 6.14 links. The map is 0 on every edge, so only peaks of one region can be linked.
 */
export function neighbourhoodDetection(
  map: Plane,
  peaks: readonly Peak[],
  { labels }: Labels,
  { k1, k2, isConvex }: Neighbourhood,
): number[] {
  const { values } = map;
  const byRegion = new Map<number, number[]>();
  for (const { at, reach } of peaks) {
    if (reach < k1) continue;
    if (!byRegion.has(labels[at])) byRegion.set(labels[at], []);
    byRegion.get(labels[at])?.push(at);
  }
  const areLinked = (a: number, b: number): boolean =>
    lowestBetween(map, a, b) >= k2 * Math.max(values[a], values[b]);

  const found: number[] = [];
  for (const [label, maxima] of byRegion) {
    let rest = maxima.sort((a, b) => values[b] - values[a] || a - b);
    if (isConvex(label)) rest.length = 1;
    while (rest.length > 0) {
      const linked = rest.splice(0, 1);
      found.push(linked[0]);
      for (const member of linked)
        rest = rest.filter((other) => !(areLinked(member, other) && linked.push(other)));
    }
  }
  return found.sort((a, b) => a - b);
}
