import * as Plot from '@observablehq/plot';
import type { OrientResult } from '../../analyses/index.ts';
import { AXES, colourAt, DASHES, INK, X_AXIS, Y_AXIS, type Figure } from '../figure.ts';
import { thinned } from '../pattern.ts';
import { formatRoughly } from '../words.ts';

const [USED, STRAY] = [colourAt(0), colourAt(1)];
const CURVE_STEPS = 40;
/** In degrees. An axis that fitted a steady estimate closely would make it look unsteady. */
const LEAST_REACH = 5;

export function areaFigures({ areas, estimates, camera, image }: OrientResult): Figure[] {
  const estimate = estimates.find(({ method }) => method === 'areas');
  if (!areas || !estimate) return [];
  const elements = areas.area.map((area, i) => ({
    area,
    recession: areas.recession[i],
    isUsed: areas.used[i],
  }));
  const { kept, note } = thinned(elements, 3000);

  const faceOn = areas.planeArea.filter((_, i) => areas.used[i]);
  const typical = Math.exp(faceOn.reduce((total, area) => total + Math.log(area), 0) / faceOn.length);
  const slant = (estimate.slant * Math.PI) / 180;
  const recessions = kept.filter(({ isUsed }) => isUsed).map(({ recession }) => recession);
  const [nearest, farthest] = [Math.min(...recessions), Math.max(...recessions)];
  const curve = Array.from({ length: CURVE_STEPS + 1 }, (_, k) => {
    const recession = nearest + (k * (farthest - nearest)) / CURVE_STEPS;
    const nearness = 1 - (Math.tan(slant) * recession) / camera.focal;
    return { recession, area: typical * Math.cos(slant) * nearness ** 3 };
  });
  const place = { x: 'recession', y: 'area' };
  const inPixels = image !== undefined;
  return [
    {
      name: 'areas',
      title: `Area${inPixels ? ' in square pixels' : ''}, on a log scale${note}`,
      legend: [
        { label: 'Used', colour: USED, mark: 'dot' },
        { label: 'Stray', colour: STRAY, mark: 'dot' },
        { label: 'The plane, for an element of mean size', colour: INK, mark: 'line' },
      ],
      aspect: 0.6,
      plot: {
        ...AXES,
        x: { label: `Recession along the tilt${inPixels ? ', in pixels' : ''}`, ...X_AXIS, inset: 6 },
        y: { ...Y_AXIS, type: 'log', inset: 6, ticks: logTicks(kept.map(({ area }) => area)) },
        marks: [
          Plot.dot(kept, {
            ...place,
            r: kept.length > 300 ? 1.8 : 3,
            fillOpacity: 0.65,
            fill: ({ isUsed }) => (isUsed ? USED : STRAY),
          }),
          Plot.line(curve, { ...place, stroke: INK, strokeWidth: 1.5 }),
        ],
      },
    },
  ];
}

/** Plot's own leave a narrow range bare, and crowd a wide one. */
function logTicks(values: readonly number[]): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const digits = high / low > 8 ? 1 : high / low > 1.5 ? 2 : 3;
  const ticks = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) =>
    Number(formatRoughly(low * (high / low) ** share, digits)),
  );
  return ticks.filter((tick) => tick >= low && tick <= high);
}

export function sensitivityFigures(result: OrientResult): Figure[] {
  if (result.sensitivity.every(({ slant }) => slant === null)) return [];
  return (['slant', 'tilt'] as const).map((angle) => {
    const chosen = result[angle];
    const trials = result.sensitivity.flatMap(({ neighbourhood, [angle]: degrees }) =>
      // A tilt of 359 degrees is beside one of 1.
      degrees === null ? [] : [[neighbourhood, degrees - 360 * Math.round((degrees - chosen) / 360)]],
    );
    const angles = [...trials.map(([, degrees]) => degrees), chosen + LEAST_REACH, chosen - LEAST_REACH];
    const lowest = Math.max(angle === 'slant' ? 0 : -Infinity, Math.min(...angles));
    return {
      name: `sensitivity-${angle}`,
      title: `${angle === 'slant' ? 'Slant' : 'Tilt'}, in degrees`,
      legend: [
        { label: 'Composite estimate', colour: USED, mark: 'dot' },
        { label: `Result, by the method ${result.method}`, colour: INK, mark: 'dashed' },
      ],
      aspect: 0.5,
      plot: {
        ...AXES,
        x: { label: 'Neighbourhood k₁, in pixels', ...X_AXIS, inset: 8 },
        y: { ...Y_AXIS, domain: [lowest, Math.max(...angles)], nice: true },
        marks: [
          Plot.ruleY([chosen], { stroke: INK, strokeDasharray: DASHES.dashed }),
          Plot.line(trials, { stroke: USED, strokeWidth: 1.5 }),
          Plot.dot(trials, { fill: USED, r: 3.5 }),
        ],
      },
    };
  });
}
