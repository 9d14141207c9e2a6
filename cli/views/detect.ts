import { detectedDataset, outlineOf, type DetectResult } from '../../analyses/index.ts';
import { groupLabel } from '../../figures/stem-words.ts';
import { detectionFindings, detectionSettings, imageTable } from '../../figures/wording/detection.ts';
import { rowsOf } from './curve-tables.ts';
import { fileNames } from './file-names.ts';
import { pageFigures, paragraphs, tableText, type Table, type View } from './view.ts';

export const detectView: View<DetectResult> = {
  studyTable: 'study.csv',
  text: (result) =>
    paragraphs(
      detectionFindings(result),
      result.images.length > 1 ? tableText(imageTable(result)) : [],
      tableText(detectionSettings(result)),
      '--out draws the points over each image, and writes them as a study that fit and compare read.',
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
      ...blobCsvs(result),
    ];
  },
  figures: async (result, run, say) =>
    pageFigures((await import('../../figures/index.ts')).detectPage(result, run, outlineOf), say),
};

/** In pixels, whatever the pixel size. */
function blobCsvs({ images }: DetectResult): Table[] {
  const rows = images.flatMap(({ image, x, y, radius, contrast }) =>
    radius && contrast ? rowsOf([image], [x, y, radius, contrast]) : [],
  );
  return rows.length > 0 ? [{ name: 'blobs', header: ['image', 'x', 'y', 'radius', 'contrast'], rows }] : [];
}
