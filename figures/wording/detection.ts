import type { DetectedImage, DetectResult } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import { counted, formatRoughly } from '../words.ts';

export function detectionFindings({ images, pixelSize }: DetectResult): string[] {
  const total = images.reduce((points, { x }) => points + x.length, 0);
  const [first] = images;
  const outlined = images.filter(({ outline }) => outline).length;
  const found =
    images.length === 1
      ? `Found ${counted(total, first.blobs ? `${first.blobs.polarity} blob` : 'point')} in ${first.image}${outlined ? ", within the specimen's outline" : ''}.`
      : `Found ${counted(total, 'point')} in ${counted(images.length, 'image')}${outlined ? `, and an outline in ${outlined} of them` : ''}.`;
  return pixelSize === 1
    ? [found]
    : [found, `In the dataset of these points, a pixel's side is ${pixelSize}.`];
}

export function imageTable({ images }: DetectResult): TableBlock {
  const hasGroups = images.some(({ group }) => group !== null);
  return tableBlock(
    'Images',
    ['Image', ...(hasGroups ? ['Group'] : []), 'Outline', 'Pixels', 'Points'],
    images.map(({ image, group, outline, width, height, x }) => [
      image,
      ...(hasGroups ? [group ?? ''] : []),
      outline ? 'found' : 'none',
      `${width} × ${height}`,
      x.length.toLocaleString('en'),
    ]),
    hasGroups ? 3 : 2,
  );
}

const SETTINGS: Record<string, (image: DetectedImage) => string | number | undefined> = {
  Method: ({ method }) => method,
  Channel: ({ channel }) => channel,
  Polarity: ({ blobs }) => blobs?.polarity,
  Size: ({ blobs }) => blobs?.size,
  Threshold: ({ blobs }) => blobs?.threshold,
  Smoothing: ({ edges }) => edges?.smoothing,
  Median: ({ edges }) => edges?.median,
  'Edge threshold': ({ edges }) => edges?.edgeThreshold,
  Neighbourhood: ({ edges }) => edges?.neighbourhood,
  Link: ({ edges }) => edges?.link,
};

/** With a column for each option that applied to any image. */
export function detectionSettings({ images }: DetectResult): TableBlock {
  const columns = Object.entries(SETTINGS).filter(([, of]) =>
    images.some((image) => of(image) !== undefined),
  );
  const text = (value: string | number = ''): string =>
    typeof value === 'string' ? value : formatRoughly(value);
  return tableBlock(
    'Settings',
    ['Image', ...columns.map(([title]) => title)],
    images.map((image) => [image.image, ...columns.map(([, of]) => text(of(image)))]),
    images.some(({ blobs }) => blobs) ? 4 : 3,
  );
}
