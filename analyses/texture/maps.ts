import { quantileOfSorted } from '../../core/diagnostics/quantile.ts';
import { norm } from '../../core/geometry/points.ts';
import { clamp } from '../../core/numeric/special.ts';
import { RADIANS } from '../../core/orientation/slope.ts';
import type { Scene } from '../../core/texture/survey.ts';
import { medianWarp, scatterAbout } from '../../core/texture/symmetry.ts';
import { inverted, matrixOf, type Mark, type Warp } from '../../core/texture/warp.ts';
import { orNull } from '../results.ts';
import type { TexturePlan } from './plan.ts';
import type { TextureMaps } from './results.ts';

/** As in Didden's thesis, figure 7.7. */
const LEAST_COVERAGE = 0.8;
const [FEWEST_CELLS, MOST_CELLS] = [8, 40];

const DISAGREEMENT_QUANTILE = 0.95;

/** `patterns` are draws of the whole image's marks, chain by chain. `coverage` is the share of the window that has values. */
export function mapsOf(
  patterns: readonly (readonly Mark[])[],
  scene: Scene,
  { cutting, factor }: TexturePlan,
): { maps: TextureMaps; coverage: number; disagreement: number | null } {
  const { x0, x1, y0, y1 } = scene.box;
  const longer = Math.max(x1 - x0, y1 - y0);
  const side = clamp((cutting.radius * factor) / 2, longer / MOST_CELLS, longer / FEWEST_CELLS);
  const [columns, rows] = [x1 - x0, y1 - y0].map((length) => Math.max(1, Math.round(length / side)));
  const [width, height] = [(x1 - x0) / columns, (y1 - y0) / rows];
  const cells = Array.from({ length: columns * rows }, (_, k) => {
    const [x, y] = [x0 + ((k % columns) + 0.5) * width, y0 + (Math.floor(k / columns) + 0.5) * height];
    return { x, y, isInside: scene.contains(x, y), warps: [] as Warp[], early: 0, draws: new Set<number>() };
  });

  const radius = cutting.radius * cutting.view.factor;
  patterns.forEach((marks, draw) => {
    for (const mark of marks) {
      const matrix = matrixOf(mark);
      const [[a, b, c, d], reach] = [inverted(matrix), radius * Math.hypot(...matrix)];
      const [top, left] = [(mark.y - reach - y0) / height, (mark.x - reach - x0) / width];
      for (let row = Math.max(0, Math.floor(top)); row < Math.min(rows, top + (2 * reach) / height); row++) {
        for (let k = Math.max(0, Math.floor(left)); k < Math.min(columns, left + (2 * reach) / width); k++) {
          const cell = cells[row * columns + k];
          const [dx, dy] = [cell.x - mark.x, cell.y - mark.y];
          if (!cell.isInside || norm(a * dx + b * dy, c * dx + d * dy) > radius) continue;
          cell.warps.push(mark);
          cell.draws.add(draw);
          if (2 * draw < patterns.length) cell.early++;
        }
      }
    }
  });

  const coverage = cells.map(({ draws }) => draws.size / Math.max(1, patterns.length));
  const medians = cells.map(({ warps }, k) =>
    coverage[k] >= LEAST_COVERAGE ? medianWarp(warps, cutting.turns) : undefined,
  );
  const [scaleX, scaleY, rotation, shear] = WARP_FIELDS.map((field) =>
    medians.map((warp) => (warp ? describeWarp(warp)[field] : null)),
  );
  const scatter = medians.map((warp, k) => (warp ? scatterAbout(warp, cells[k].warps, cutting.turns) : null));
  const gaps = cells.flatMap(({ warps, early }, k) => {
    if (!medians[k] || early === 0 || early === warps.length) return [];
    const [first, second] = [warps.slice(0, early), warps.slice(early)].map((half) =>
      medianWarp(half, cutting.turns),
    );
    return [scatterAbout(first, [second], cutting.turns)];
  });
  return {
    disagreement: orNull(quantileOfSorted(Float64Array.from(gaps).sort(), DISAGREEMENT_QUANTILE)),
    maps: { x0, x1, y0, y1, columns, rows, coverage, scaleX, scaleY, rotation, shear, scatter },
    coverage: medians.filter(Boolean).length / Math.max(1, cells.filter(({ isInside }) => isInside).length),
  };
}

export const WARP_FIELDS = ['scaleX', 'scaleY', 'rotation', 'shear'] as const;

export function describeWarp(warp: Warp): Record<(typeof WARP_FIELDS)[number], number> {
  const { logScaleX, logScaleY, rotation, shear } = warp;
  return { scaleX: Math.exp(logScaleX), scaleY: Math.exp(logScaleY), rotation: rotation / RADIANS, shear };
}
