import type { DetectResult } from '../../analyses/index.ts';
import { detectionFigures } from '../image/detections.ts';
import { pictureFigures } from '../image/overlay.ts';
import type { Outlines } from '../noise/map.ts';
import { figuresBlock, pageOf, sentencesBlock, type Block, type Page, type RunState } from '../page.ts';
import { detectionFindings, detectionSettings, imageTable } from '../wording/detection.ts';
import { shortened } from '../words.ts';
import { MAX_UNFOLDED_PLOTS, SETTINGS_NOTE } from './facts.ts';

export function detectPage(result: DetectResult, run: RunState, outlines: Outlines): Page {
  const { images } = result;
  const isStudy = images.length > 1;
  const folded = images.length > MAX_UNFOLDED_PLOTS;
  const options = images.map((found, index) => ({
    label: found.image,
    blocks: (): Block[] =>
      figuresBlock(
        detectionFigures(found, outlines(found.window), run.images, isStudy ? `-${index + 1}` : ''),
        'map',
      ),
  }));
  const mapTitle = `The probability map of ${shortened(images[0].image, 30)}`;
  return pageOf(
    [
      {
        title: 'Result',
        blocks: [
          ...sentencesBlock('finding', detectionFindings(result)),
          ...(isStudy ? [{ ...imageTable(result), folded }] : []),
        ],
      },
      {
        title: 'What was found',
        note: 'Look for missed and extra points before you use them.',
        blocks: isStudy ? [{ kind: 'choice', noun: 'image', options }] : options[0].blocks(),
      },
      {
        title: 'Probability map',
        note: 'The lighter a pixel, the farther it is from an edge. Points are sought at the summits.',
        blocks: figuresBlock(pictureFigures(run.pictures, 'probability', mapTitle), 'map'),
      },
      {
        title: 'How they were found',
        note: SETTINGS_NOTE,
        blocks: [{ ...detectionSettings(result), folded }],
      },
    ],
    result.warnings,
  );
}
