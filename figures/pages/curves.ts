import type { RadialBand } from '../../analyses/index.ts';
import { asGroupBands, bandFigures, overlaidBandFigures } from '../bands.ts';
import { MAX_OVERLAID } from '../figure.ts';
import { intensityFigures } from '../intensity-maps.ts';
import { figuresBlock, forEachGroup, type Block, type Section } from '../page.ts';
import { groupNames, isBootstrapped, isComparison, type Study } from '../study.ts';
import { distinct } from '../words.ts';

export const RADIAL_NOTE =
  'The radial profile follows the points per unit area from the centre to the outline, with bands for new data from the fitted model.';

export function radialBlocks(radialBands: readonly RadialBand[]): Block[] {
  const bands = asGroupBands(radialBands);
  const groups = bands.map(({ group }) => group);
  if (groups.length > MAX_OVERLAID)
    return forEachGroup(groups, (group) => figuresBlock(bandFigures(bands, group, groups)));
  return figuresBlock(groups.flatMap((group) => bandFigures(bands, group, groups)));
}

export function intensitySection(study: Study, yDown?: boolean): Section {
  const { intensityMaps = [], radialBands = [] } = study;
  return {
    title: 'Where the points lie',
    note: `The maps are smoothed from the data alone. They share one colour scale, and each fills its frame whatever its size.${radialBands.length > 0 ? ` ${RADIAL_NOTE}` : ''}`,
    blocks: [
      ...figuresBlock(intensityFigures(intensityMaps, groupNames(study), yDown)),
      ...radialBlocks(radialBands),
    ],
  };
}

export function bandSection(study: Study): Section {
  const { bands } = study;
  const groups = groupNames(study);
  return {
    title: isBootstrapped(study) ? 'Simulation bands' : 'Credibility bands',
    note:
      'Where each curve would lie for new data from the fitted model. A pointwise band holds the value at one distance; ' +
      'a simultaneous band holds the whole curve. An observed curve that leaves it shows structure that the model misses.',
    blocks: [
      ...figuresBlock(isComparison(study) ? overlaidBandFigures(bands, groups) : []),
      ...forEachGroup(distinct(bands.map(({ group }) => group)), (group) =>
        figuresBlock(bandFigures(bands, group, groups)),
      ),
    ],
  };
}
