import type { NormaliseResult } from '../../analyses/index.ts';
import { discTable, groupLabel, stemTable } from '../../figures/stem-words.ts';
import { fileNames } from './file-names.ts';
import { alignColumns, type View } from './view.ts';

const MAX_STEMS_DRAWN = 24;

export const normaliseView: View<NormaliseResult> = {
  studyTable: 'study.csv',
  text(result) {
    const tables = [discTable(result), stemTable(result)].map(({ header, rows }) =>
      alignColumns([header, ...rows]),
    );
    return [
      ...tables,
      'A size is the radius of a disc of the same area. --out writes the normalised study.',
    ].join('\n\n');
  },
  tables({ groups, stems }) {
    const files = fileNames(
      stems.map(({ name }) => name),
      'normalised',
    );
    return [
      {
        name: 'study',
        header: ['points', 'group', 'window', 'size'],
        rows: stems.map(({ group, window, size }, i) => [`${files[i]}.csv`, groupLabel(group), window, size]),
      },
      {
        name: 'groups',
        header: ['group', 'radius', 'meanSize'],
        rows: groups.map(({ name, radius, meanSize }) => [groupLabel(name), radius, meanSize]),
      },
      ...stems.map(({ points: { x, y } }, stem) => ({
        name: files[stem],
        header: ['x', 'y'],
        rows: x.map((_, i) => [x[i], y[i]]),
      })),
    ];
  },
  figures: async (result, { yDown }) =>
    (await import('../../figures/index.ts')).normalisedFigures(result, MAX_STEMS_DRAWN, yDown),
};
