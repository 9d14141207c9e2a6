import type {
  Band,
  DifferenceBand,
  IntensityMap,
  ModelCheck,
  Profile,
  RadialBand,
} from '../../analyses/index.ts';
import type { Cell, Table } from './view.ts';

type Limits = Pick<Band, 'r' | 'observed' | 'median' | 'pointwise' | 'simultaneous'>;

export const BAND_COLUMNS = [
  'r',
  'observed',
  'median',
  'pointwiseLower',
  'pointwiseUpper',
  'simultaneousLower',
  'simultaneousUpper',
];

/** A row for each place along the curves, behind the same labels. */
export function rowsOf(labels: readonly Cell[], curves: readonly (readonly Cell[])[]): Cell[][] {
  return curves[0].map((_, i) => [...labels, ...curves.map((curve) => curve[i])]);
}

export function curvesOf({ r, observed, median, pointwise, simultaneous }: Limits): Cell[][] {
  return [r, observed, median, pointwise.lower, pointwise.upper, simultaneous.lower, simultaneous.upper];
}

export function bandCsv(bands: readonly Band[]): Table {
  const rows = bands.flatMap((band) => rowsOf([band.group, band.function], curvesOf(band)));
  return { name: 'bands', header: ['group', 'function', ...BAND_COLUMNS], rows };
}

export function radialCsv(bands: readonly RadialBand[]): Table {
  const rows = bands.flatMap((band) => rowsOf([band.group], curvesOf(band)));
  return { name: 'radial-bands', header: ['group', ...BAND_COLUMNS], rows };
}

export function differenceCsv(bands: readonly DifferenceBand[]): Table {
  const rows = bands.flatMap((band) => rowsOf([band.a, band.b, band.function], curvesOf(band)));
  return { name: 'difference-bands', header: ['a', 'b', 'function', ...BAND_COLUMNS], rows };
}

export function profileCsv(profiles: readonly Profile[]): Table {
  const keys = ['radius', 'logPseudolikelihood', 'beta', 'gamma'] as const;
  const rows = profiles.flatMap((profile) =>
    rowsOf(
      [profile.group],
      keys.map((key) => profile[key]),
    ),
  );
  return { name: 'profiles', header: ['group', ...keys], rows };
}

/** The centre and value of each cell inside the window. */
export function cellRows({
  x0,
  x1,
  y0,
  y1,
  columns,
  rows,
  values,
}: Omit<IntensityMap, 'group' | 'onUnitDisc' | 'bandwidth'>): Cell[][] {
  return values.flatMap((value, i) => {
    const x = x0 + ((x1 - x0) * ((i % columns) + 0.5)) / columns;
    const y = y0 + ((y1 - y0) * (Math.floor(i / columns) + 0.5)) / rows;
    return value === null ? [] : [[x, y, value]];
  });
}

export function intensityCsv(maps: readonly IntensityMap[]): Table {
  const rows = maps.flatMap((map) => cellRows(map).map((row) => [map.group, ...row, map.onUnitDisc]));
  return { name: 'intensity', header: ['group', 'x', 'y', 'intensity', 'onUnitDisc'], rows };
}

export function checkCsvs(checks: readonly ModelCheck[]): Table[] {
  const curves = ['r', 'observed', 'median', 'lower', 'upper'] as const;
  return [
    {
      name: 'checks',
      header: ['group', 'test', 'pValue', 'simulations'],
      rows: checks.flatMap(({ group, pit, pValue, envelopes, simulations }) =>
        [
          ['pit', pit.pValue],
          ['combined', pValue],
          ...envelopes.map((test) => [`${test.scaled ? 'scaled-' : ''}${test.function}`, test.pValue]),
        ].map((test) => [group, ...test, simulations]),
      ),
    },
    {
      name: 'pit',
      header: ['group', 'from', 'to', 'density', 'lower', 'upper'],
      rows: checks.flatMap(({ group, pit: { density, lower, upper } }) =>
        density.map((height, i) => [
          group,
          i / density.length,
          (i + 1) / density.length,
          height,
          lower[i],
          upper[i],
        ]),
      ),
    },
    {
      name: 'envelopes',
      header: ['group', 'function', 'scaled', ...curves],
      rows: checks.flatMap(({ group, envelopes }) =>
        envelopes.flatMap((test) =>
          rowsOf(
            [group, test.function, test.scaled],
            curves.map((key) => test[key]),
          ),
        ),
      ),
    },
  ];
}
