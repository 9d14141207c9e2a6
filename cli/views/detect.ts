import { detectedDataset, type DetectResult } from '../../analyses/index.ts';
import { groupLabel } from '../../figures/stem-words.ts';
import { fileNames } from './file-names.ts';
import { paragraphs, tableText, type View } from './view.ts';

export const detectView: View<DetectResult> = {
  studyTable: 'study.csv',
  text: ({ images }) =>
    paragraphs(
      tableText({
        header: ['image', 'group', 'pixels', 'method', 'points', 'outline'],
        rows: images.map(({ image, group, width, height, method, x, outline }) => [
          image,
          groupLabel(group),
          `${width} × ${height}`,
          method,
          String(x.length),
          outline ? 'found' : 'none',
        ]),
      }),
      '--out writes the points as a study that fit and compare read.',
    ),
  tables(result) {
    if (result.images.every(({ x }) => x.length === 0)) return [];
    const { replicates } = detectedDataset(result);
    const files = fileNames(
      replicates.map(({ name }) => name),
      'points',
    );
    return [
      {
        name: 'study',
        header: ['points', 'group', 'window'],
        rows: replicates.map(({ group, window }, i) => [`${files[i]}.csv`, groupLabel(group), window]),
      },
      ...replicates.map(({ x, y }, i) => ({
        name: files[i],
        header: ['x', 'y'],
        rows: Array.from(x, (_, point) => [x[point], y[point]]),
      })),
    ];
  },
  figures: () => Promise.resolve([]),
};
