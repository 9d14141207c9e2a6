import type { ShapesResult } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import { counted, formatCount, formatRoughly, listed } from '../words.ts';

export function shapeFindings({ counts, networkLength, shapes, image, settings }: ShapesResult): string[] {
  const kinds = (['circle', 'rectangle', 'band', 'line'] as const).filter((kind) => counts[kind] > 0);
  if (kinds.length === 0) return [`No shapes were found in ${image}.`];
  const found = kinds.map((kind) =>
    counted(counts[kind], kind === 'band' || kind === 'line' ? `${kind} piece` : kind),
  );
  const cut = shapes.filter((shape) => shape.cut).length;
  return [
    `Found ${listed(found)} in ${image}, ${settings.polarity}er than their surroundings.`,
    networkLength > 0 && `The bands and lines are ${formatCount(networkLength)} pixels long in all.`,
    cut > 0 && `The image's border cuts ${counted(cut, 'shape')}.`,
  ].filter((sentence) => sentence !== false);
}

export function describeAnnealing({ chains, seed }: ShapesResult): string {
  return `${chains === 1 ? 'One annealing' : `The best of ${chains} annealings`}, seed ${seed}`;
}

export function annealingTable({ annealings }: ShapesResult): TableBlock {
  const hasNetwork = annealings.some(({ networkLength }) => networkLength > 0);
  return tableBlock(
    'Where each chain ended',
    ['Chain', 'Shapes', ...(hasNetwork ? ['Length of bands and lines'] : []), 'Energy'],
    annealings.map(({ count, networkLength, energy }, index) => [
      String(index + 1),
      formatCount(count),
      ...(hasNetwork ? [formatCount(networkLength)] : []),
      energy.toFixed(1),
    ]),
  );
}

export function shapeSettings({ settings }: ShapesResult): TableBlock {
  const {
    kinds,
    channel,
    polarity,
    minRadius,
    maxRadius,
    maxLength,
    threshold,
    overlap,
    attraction,
    alignment,
  } = settings;
  const numbers = [minRadius, maxRadius, maxLength, threshold, overlap, attraction, alignment];
  return tableBlock(
    'Settings',
    [
      'Kinds',
      'Channel',
      'Polarity',
      'Min radius',
      'Max radius',
      'Max length',
      'Threshold',
      'Overlap',
      'Attraction',
      'Alignment',
    ],
    [[kinds.join(', '), channel, polarity, ...numbers.map((value) => formatRoughly(value))]],
    3,
  );
}
