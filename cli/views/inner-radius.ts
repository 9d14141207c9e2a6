import type { InnerRadiusResult } from '../../analyses/index.ts';
import { choiceTable, describeFlags, describeJumps, groupLabel } from '../../figures/stem-words.ts';
import { alignColumns, type View } from './view.ts';

const CHOICE = ['radius', 'share', 'eta1', 'shareInside', 'densityRatio', 'evidence', 'clear'] as const;
const JUMP = ['share', 'eta1', 'shareInside', 'minimumDistance', 'nextMinimumDistance'] as const;
const PROFILE = ['share', 'minimumDistance', 'shareOfDistancesBelow', 'shareInside', 'evidence'] as const;

export const innerRadiusView: View<InnerRadiusResult> = {
  text({ groups, flags, normalised }) {
    const { header, rows } = choiceTable(groups);
    return [
      alignColumns([header, ...rows]),
      groups
        .map((group) => `${group.name === null ? '' : `${group.name}: `}${describeJumps(group)}`)
        .join('\n'),
      `${describeFlags(normalised)}\n  ${flags}`,
    ].join('\n\n');
  },
  tables: ({ groups }) => [
    {
      name: 'inner-radius',
      header: ['group', ...CHOICE],
      rows: groups.map((group) => [groupLabel(group.name), ...CHOICE.map((key) => group[key])]),
    },
    {
      name: 'candidates',
      header: ['group', ...JUMP],
      rows: groups.flatMap(({ name, candidates }) =>
        candidates.map((jump) => [groupLabel(name), ...JUMP.map((key) => jump[key])]),
      ),
    },
    {
      name: 'profile',
      header: ['group', ...PROFILE],
      rows: groups.flatMap(({ name, profile }) =>
        profile.share.map((_, i) => [groupLabel(name), ...PROFILE.map((key) => profile[key][i])]),
      ),
    },
  ],
  async figures({ groups }, { yDown }) {
    const { innerCircleFigure, innerRadiusFigures } = await import('../../figures/index.ts');
    return [
      ...groups.flatMap(innerRadiusFigures),
      ...groups.map((group, index) => innerCircleFigure(group, index, yDown)),
    ];
  },
};
