import type { TextureResult } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import { counted, formatEstimate, formatPercent, formatRoughly } from '../words.ts';
import { planeFindings } from './orientation.ts';

export function textureFindings(result: TextureResult): string[] {
  const { tiles, coverage, correlation, orientation, noOrientationReason, training } = result;
  const count = Math.round(tiles.reduce((total, tile) => total + tile.count.mean, 0));
  const match =
    correlation === null
      ? ''
      : `, and match their pixels with a mean correlation of ${correlation.toFixed(2)}`;
  return [
    `Marks cut from ${training}, ${count.toLocaleString('en')} on average, cover ${formatPercent(coverage)} of the window${match}.`,
    ...(orientation
      ? planeFindings(orientation)
      : [`No orientation is given. ${noOrientationReason ?? ''}`.trim()]),
  ];
}

export function describeAtoms({ atomSize, tiles }: TextureResult): string {
  return `Atoms ${formatRoughly(atomSize)} pixels across, ${counted(tiles.length, 'tile')}`;
}

export function tileTable({ tiles }: TextureResult): TableBlock {
  return tableBlock(
    'Tiles, in rows from the top',
    ['Tile', 'Pixels', 'Converged', 'Points', 'Mean scale', 'Residual SD', 'Correlation'],
    tiles.map(({ x0, x1, y0, y1, converged, count, size, residualSd, correlation }, index) => [
      String(index + 1),
      `x ${x0} to ${x1}, y ${y0} to ${y1}`,
      converged ? 'yes' : 'no',
      ...[count, size, residualSd].map(formatEstimate),
      correlation?.toFixed(2) ?? '',
    ]),
    3,
  );
}
