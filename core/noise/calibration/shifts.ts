import { PointIndex } from '../../geometry/point-index.ts';
import { norm, type Point, type Points } from '../../geometry/points.ts';

/** In mean spacings. */
const REACH = 3;
const BINS_PER_SPACING = 4;
/** A rival peak has at least this share of the highest's count, and this many times a typical bin's. */
const [RIVAL_SHARE, RIVAL_PROMINENCE] = [0.6, 2];
const MOST_PEAKS = 9;

/**
 * The mode of the short vectors from a true point to an observed one. Points on a grid have many modes, about equally
 * high, and then it gives the shortest few.
 */
export function commonShifts(truth: Points, observed: Points, spacing: number): Point[] {
  const half = REACH * BINS_PER_SPACING + 1;
  const [side, width] = [2 * half + 1, spacing / BINS_PER_SPACING];
  const bins = Array.from({ length: side * side }, () => ({ count: 0, x: 0, y: 0 }));
  const index = new PointIndex(observed);
  truth.x.forEach((x, i) =>
    index.forEachWithin(x, truth.y[i], REACH * spacing, (j) => {
      const [dx, dy] = [observed.x[j] - x, observed.y[j] - truth.y[i]];
      const corner = (half + Math.floor(dy / width)) * side + half + Math.floor(dx / width);
      // Bins overlap, so that a mode is never split between two.
      for (const bin of [corner, corner + 1, corner + side, corner + side + 1]) {
        bins[bin].count++;
        bins[bin].x += dx;
        bins[bin].y += dy;
      }
    }),
  );

  const [highest] = bins.sort((a, b) => b.count - a.count);
  if (highest.count === 0) return [{ x: 0, y: 0 }];
  const typical = (observed.x.length * (2 * width) ** 2) / spacing ** 2;
  const least = Math.min(highest.count, Math.max(RIVAL_SHARE * highest.count, RIVAL_PROMINENCE * typical));
  const peaks: Point[] = [];
  for (const bin of bins.filter(({ count }) => count >= least)) {
    const [x, y] = [bin.x / bin.count, bin.y / bin.count];
    if (peaks.every((peak) => norm(peak.x - x, peak.y - y) > 2 * width)) peaks.push({ x, y });
  }
  return peaks.sort((a, b) => norm(a.x, a.y) - norm(b.x, b.y)).slice(0, MOST_PEAKS);
}
