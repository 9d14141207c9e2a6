import * as Plot from '@observablehq/plot';
import type { IntensityMap } from '../analyses/index.ts';
import { AXES, INK, ownerOf, Y_AXIS, type Figure } from './figure.ts';
import { placesOf, type Place } from './noise/map.ts';
import type { Coordinates } from './pattern.ts';

const LEVELS = 32;
const BAR_WIDTH = 10;
const BAR_GAP = 12;
const SVG = 'http://www.w3.org/2000/svg';

export type Surface = Omit<IntensityMap, 'group' | 'onUnitDisc'> & { readonly yDown?: boolean };

/** The attributes of paths to draw over a map, given the command that moves to a place, and its longer side in pixels. */
export type Overlay = (moveTo: (place: Place) => string, side: number) => Record<string, string>[];

export interface Shading {
  /** From low to high. Without them, viridis. */
  readonly colours?: readonly string[];
  /** The power of the values that the colours are even in. */
  readonly exponent: number;
}

/** The maps share one colour scale, from zero to the highest intensity in any. */
export function intensityFigures(
  maps: readonly IntensityMap[],
  groups: readonly (string | null)[],
  yDown?: boolean,
): Figure[] {
  const highest = highestOf(maps);
  return maps.map((map) => {
    const { fileSuffix, titleSuffix } = ownerOf(map.group, groups);
    return {
      name: `intensity${fileSuffix}`,
      title: `Points per unit area${titleSuffix}${map.onUnitDisc ? ' (on the unit disc)' : ''}`,
      legend: [],
      ...surfacePlot({ ...map, yDown }, highest),
    };
  });
}

export function highestOf(maps: readonly Surface[]): number {
  return (
    maps.flatMap(({ values }) => values).reduce<number>((most, value) => Math.max(most, value ?? 0), 0) || 1
  );
}

/** A round cap on a line of no length is a dot. Two colours show on dark and on light. */
export function dotsOver(points: Coordinates): Overlay {
  return (moveTo) => {
    const d = placesOf(points)
      .map((place) => `${moveTo(place)}h0`)
      .join('');
    return [
      { d, stroke: INK, 'stroke-width': '5', 'stroke-linecap': 'round' },
      { d, stroke: '#fff', 'stroke-width': '3', 'stroke-linecap': 'round' },
    ];
  };
}

/** A surface, with any `overlay` on it. The y axis labels the colour bar. */
export function surfacePlot(
  map: Surface,
  highest: number,
  overlay?: Overlay,
  shading: Shading = { exponent: 1 },
): Pick<Figure, 'aspect' | 'plot'> {
  return {
    aspect: 0.8,
    plot: {
      ...AXES,
      marginLeft: 8,
      marginRight: 50,
      marginTop: 10,
      marginBottom: 10,
      y: {
        ...Y_AXIS,
        axis: 'right',
        grid: false,
        domain: [0, highest],
        type: 'pow',
        exponent: shading.exponent,
      },
      marks: [drawing(map, highest, shading, overlay)],
    },
  };
}

/** Plot's raster mark needs a canvas, and a rectangle for each cell would be ten times the size. */
function drawing(
  map: Surface,
  highest: number,
  { colours, exponent }: Shading,
  overlay?: Overlay,
): Plot.RenderFunction {
  const ramp = Plot.scale({
    color: {
      type: 'linear',
      domain: [0, LEVELS - 1],
      ...(colours ? { range: colours } : { scheme: 'viridis' }),
    },
  });
  return (
    _index,
    _scales,
    _values,
    { width, height, marginLeft, marginRight, marginTop, marginBottom },
    { document },
  ) => {
    const [barLeft, bottom, tall] = [
      width - marginRight - BAR_WIDTH,
      height - marginBottom,
      height - marginTop - marginBottom,
    ];
    const [across, up] = [map.x1 - map.x0, map.y1 - map.y0];
    const unit = Math.min((barLeft - BAR_GAP - marginLeft) / across, tall / up);

    const layer = (paths: readonly string[], transform: string): SVGElement => {
      const group = document.createElementNS(SVG, 'g');
      group.setAttribute('transform', transform);
      paths.forEach((outline, level) => {
        if (outline === '') return;
        const path = group.appendChild(document.createElementNS(SVG, 'path'));
        path.setAttribute('d', outline);
        path.setAttribute('fill', String(ramp.apply(level)));
      });
      return group;
    };
    const bar = Array.from({ length: LEVELS }, (_, level) => `M0 ${level}h1v1h-1z`);
    const [mapLeft, mapBottom] = [barLeft - BAR_GAP - unit * across, bottom - (tall - unit * up) / 2];
    const [startY, unitY] = map.yDown ? [mapBottom - unit * up, unit] : [mapBottom, -unit];
    const root = document.createElementNS(SVG, 'g');
    root.setAttribute('shape-rendering', 'crispEdges');
    root.append(
      layer(
        pathsByLevel(map, highest, exponent),
        `translate(${mapLeft} ${startY}) scale(${(unit * across) / map.columns} ${(unitY * up) / map.rows})`,
      ),
      layer(bar, `translate(${barLeft} ${bottom}) scale(${BAR_WIDTH} ${-tall / LEVELS})`),
    );
    const moveTo = ({ x, y }: Place): string =>
      `M${(mapLeft + unit * (x - map.x0)).toFixed(1)} ${(startY + unitY * (y - map.y0)).toFixed(1)}`;
    for (const attributes of overlay?.(moveTo, unit * Math.max(across, up)) ?? []) {
      const path = root.appendChild(document.createElementNS(SVG, 'path'));
      for (const [name, value] of Object.entries({ ...attributes, 'shape-rendering': 'auto' }))
        path.setAttribute(name, value);
    }
    return root;
  };
}

/** For each colour, one path of its runs of cells, in whole cells. */
function pathsByLevel({ values, columns }: Surface, highest: number, exponent: number): string[] {
  const levels = values.map((value) =>
    value === null ? -1 : Math.min(LEVELS - 1, Math.floor(LEVELS * (value / highest) ** exponent)),
  );
  const paths = Array<string>(LEVELS).fill('');
  for (let start = 0, end = 1; start < levels.length; start = end++) {
    while (end % columns !== 0 && levels[end] === levels[start]) end++;
    if (levels[start] >= 0)
      paths[levels[start]] +=
        `M${start % columns} ${Math.floor(start / columns)}h${end - start}v1h${start - end}z`;
  }
  return paths;
}
