import type { TextureResult, Trace } from '../../analyses/index.ts';
import { pictureFigures } from '../image/overlay.ts';
import { markFigure, planeFigures, warpMaps } from '../image/texture-maps.ts';
import {
  figuresBlock,
  imageRow,
  pageOf,
  sentencesBlock,
  type Block,
  type Page,
  type RunState,
} from '../page.ts';
import { traceFigures } from '../traces.ts';
import { ANGLES_NOTE, describeCamera } from '../wording/orientation.ts';
import { describeAtoms, textureFindings, tileTable } from '../wording/texture.ts';
import { formatPercent, formatRoughly } from '../words.ts';
import { chainFacts, MAX_UNFOLDED_PLOTS, resultTitle } from './facts.ts';

const TRACE_TITLES: Record<string, string> = {
  count: 'Points',
  size: 'Mean scale',
  residualSd: 'Residual SD',
  correlation: 'Correlation',
};

export function texturePage(result: TextureResult, run: RunState): Page {
  const { tiles, orientation, camera, rotationPeriod } = result;
  const ambiguity =
    rotationPeriod < 360
      ? ` The texture looks the same after a turn of ${formatRoughly(rotationPeriod)}°, so rotations are known only up to that.`
      : '';
  return pageOf(
    [
      {
        title: resultTitle(run.provisional),
        blocks: [
          chainFacts(result, describeAtoms(result), run.provisional),
          ...sentencesBlock('finding', textureFindings(result)),
        ],
      },
      {
        title: 'Marked points',
        note: 'Each mark is a disc of the training image, stretched, leant and turned to match. The reconstruction is black where none lies.',
        blocks: [
          ...figuresBlock([markFigure(result, run.images)], 'map'),
          ...figuresBlock(
            pictureFigures(run.pictures, 'reconstruction', 'The image as those marks paint it'),
            'map',
          ),
        ],
      },
      {
        title: 'Scale and rotation',
        note: `Posterior medians, relative to the training image. A cell is bare where marks too rarely cover it.${ambiguity}`,
        blocks: imageRow(warpMaps(result, run.images)),
      },
      {
        title: 'The surface',
        note: orientation
          ? `${ANGLES_NOTE} The marks depart from this plane by about ${formatPercent(orientation.misfit)} of their size. Camera: ${describeCamera(camera)}.`
          : undefined,
        blocks: figuresBlock(planeFigures(result, run.images), 'map'),
      },
      {
        title: 'Diagnostics',
        note: "Each tile has chains of its own. The count has settled if a tile's chains wander about one level. Traces begin after the warm-up.",
        blocks: [
          { ...tileTable(result), folded: tiles.length > MAX_UNFOLDED_PLOTS },
          ...tileTraces(result, run.traces),
        ],
      },
    ],
    result.warnings,
  );
}

/** A tile's chains are numbered together. */
function tileTraces({ tiles, chains }: TextureResult, traces: readonly Trace[]): Block[] {
  if (traces.length === 0) return [];
  const each = chains / tiles.length;
  const options = tiles.map((_, tile) => ({
    label: `Tile ${tile + 1}`,
    blocks: () => {
      const own = traces.map((trace) => ({
        ...trace,
        chains: trace.chains.slice(tile * each, (tile + 1) * each),
      }));
      const figures = traceFigures(own).map((figure, k) => ({
        ...figure,
        name: `${figure.name}-tile-${tile + 1}`,
        title: `${TRACE_TITLES[own[k].parameter] ?? figure.title}, tile ${tile + 1}`,
      }));
      return figuresBlock(figures);
    },
  }));
  return [{ kind: 'choice', noun: 'tile', options }];
}
