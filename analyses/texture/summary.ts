import type { Bounds } from '../../core/geometry/points.ts';
import { concatenate, sum } from '../../core/numeric/arrays.ts';
import { detailCorrelation } from '../../core/texture/detail.ts';
import { equivalents, least, simplest } from '../../core/texture/symmetry.ts';
import { warpDistance, type Mark } from '../../core/texture/warp.ts';
import type { Draws, Kept } from '../analysis.ts';
import { recordOf } from '../draws.ts';
import { resolveCamera } from '../images/camera.ts';
import { frameOf } from '../images/choice.ts';
import { orNull, toPosterior } from '../results.ts';
import { drawCount, hasConverged } from '../stopping.ts';
import { COLUMNS } from './engine.ts';
import { describeWarp, mapsOf, WARP_FIELDS } from './maps.ts';
import { noOrientation, orientationOf } from './orientation.ts';
import type { TextureJob } from './plan.ts';
import { patternsOf } from './records.ts';
import type { TextureResult, TextureTile } from './results.ts';
import { settingOf } from './setting.ts';
import { isPoorMatch, warningsOf } from './warnings.ts';

/** The draws from each chain that the maps and the orientation rest on. */
const [FINAL_PATTERNS, INTERIM_PATTERNS] = [10, 3];

export function summarizeTexture(job: TextureJob, draws: Draws, final: boolean, kept?: Kept): TextureResult {
  const { data, options, plan } = job;
  const { cutting } = plan;
  const setting = settingOf(data, options);
  const { image } = setting;
  const camera = resolveCamera(options, frameOf(image).bounds, setting.box, image.focal);
  const byTile = setting.tiles.map((_, k) => draws.slice(k * options.chains, (k + 1) * options.chains));
  const tiles = setting.tiles.map((bounds, k) => tileSummary(bounds, byTile[k]));

  const recorded = (kept?.records ?? []).map((records) =>
    patternsOf(records, drawCount(draws), final ? FINAL_PATTERNS : INTERIM_PATTERNS),
  );
  const patterns = joinTiles(recorded, options.chains);
  const latest = patterns.at(-1) ?? [];
  const match = {
    correlation: correlationOf(draws),
    detailCorrelation: orNull(detailCorrelation(latest, setting, setting.training, cutting)),
  };
  const result = {
    image: image.name,
    width: image.width,
    height: image.height,
    training: setting.training.name,
    atomSize: 2 * cutting.radius * cutting.view.factor,
    pixelsPerSample: plan.factor,
    rotationPeriod: 360 / cutting.turns,
    ...pointsOf(latest, cutting.turns),
    ...mapsOf(patterns, setting, plan),
    ...match,
    ...(isPoorMatch(match)
      ? noOrientation('The marks match the image too poorly to fit a plane to.')
      : orientationOf(patterns, camera, cutting.turns)),
    camera,
    tiles,
    // The likelihood is tempered and of filtered pixels, and tiles ignore each other.
    exact: false,
    converged: tiles.every(({ converged }) => converged),
    ...recordOf(options.seed, draws),
  };
  return { ...result, warnings: [...data.warnings, ...warningsOf(result, plan)] };
}

/** Tiles are independent, so a draw of each from the same chain and iteration makes one of the whole image. */
function joinTiles(recorded: readonly Mark[][][], chains: number): Mark[][] {
  return recorded.slice(0, chains).flatMap((patterns, chain) => {
    const tiles = recorded.filter((_, k) => k % chains === chain);
    return patterns.map((_, draw) => tiles.flatMap((tile) => tile.at(draw) ?? []));
  });
}

function columnOf(draws: Draws, name: (typeof COLUMNS)[number]): Float64Array[] {
  return draws.map((chain) => chain[COLUMNS.indexOf(name)]);
}

function correlationOf(draws: Draws): number | null {
  const [counts, means] = [
    concatenate(columnOf(draws, 'count')),
    concatenate(columnOf(draws, 'correlation')),
  ];
  return orNull(sum(means.map((mean, i) => mean * counts[i])) / sum(counts));
}

function tileSummary(bounds: Bounds, draws: Draws): TextureTile {
  const [count, size, residualSd] = (['count', 'size', 'residualSd'] as const).map((name) =>
    toPosterior(columnOf(draws, name)),
  );
  // A count may rightly never vary, and an empty tile has nothing to converge.
  const converged =
    count.mean === 0 || [size, residualSd, ...(count.sd > 0 ? [count] : [])].every(hasConverged);
  return { ...bounds, count, size, residualSd, correlation: correlationOf(draws), converged };
}

function pointsOf(
  marks: readonly Mark[],
  turns: number,
): Pick<TextureResult, 'x' | 'y' | 'atoms' | (typeof WARP_FIELDS)[number]> {
  const warps = marks.map((mark) => simplest(mark, turns));
  const [scaleX, scaleY, rotation, shear] = WARP_FIELDS.map((field) =>
    warps.map((w) => describeWarp(w)[field]),
  );
  const turn = warps.map((warp, i) => {
    const alike = equivalents(warp, turns);
    return alike.indexOf(least(alike, (other) => warpDistance(other, marks[i])));
  });
  const [x, y, u, v] = (['x', 'y', 'u', 'v'] as const).map((field) => marks.map((mark) => mark[field]));
  return { x, y, scaleX, scaleY, rotation, shear, atoms: { x: u, y: v, turn } };
}
