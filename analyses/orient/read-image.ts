import { MIN_SHARPNESS, type Survey } from '../../core/detection/survey.ts';
import { TextureMap } from '../../core/detection/texture-map.ts';
import { InputError } from '../../core/errors.ts';
import { fromList } from '../../core/geometry/points.ts';
import { planeOf } from '../../core/imaging/channels.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { MIN_ELEMENTS, type Measured } from '../../core/orientation/areas.ts';
import { raysOf } from '../../core/orientation/composite.ts';
import { greedyPacking, slopeLike } from '../../core/orientation/greedy.ts';
import { fromElements, type ElementAreas } from '../../core/orientation/element-areas.ts';
import { fromRegularPoints } from '../../core/orientation/point-areas.ts';
import { anglesOf } from '../../core/orientation/slope.ts';
import { disagree } from '../../core/orientation/uncertainty.ts';
import { describeSlope } from '../images/camera.ts';
import { chooseEdges, recordEdges } from '../images/edges.ts';
import { toLists } from '../results.ts';
import { byCounts, describeAreas, describeBoth, planeWarnings } from './estimates.ts';
import type { OrientOptions } from './options.ts';
import { vacancyWarnings } from './read-points.ts';
import { readSpots } from './read-spots.ts';
import type { Reading } from './reading.ts';
import type { ImageScene } from './scene.ts';

/** Of the neighbourhood that is used. */
const NEIGHBOURHOODS = [3, 2, 1.5, 1, 0.7, 0.5];
/** Elements whose log areas spread less than this are no noise, however soft their edges. */
const CERTAIN_SD = 0.1;
/** In log area. The scraps that any image falls into spread by 0.4 or more, and a few of them by less. */
const MAX_SD = 0.2;
const MAX_SD_AMONG_MANY = 0.35;
const MANY = 100;
/** Of the window. */
const WELL_COVERED = 0.35;
/** The method greedy packs them all some thousands of times. */
const MAX_GREEDY_ELEMENTS = 3000;
const EDGE_SETTINGS = ['smoothing', 'median', 'edgeThreshold', 'neighbourhood'] as const;
const UNLIKE =
  ' of elements alike in size or spacing (if they are unlike by nature, give --method composite)';
const UNCHECKED =
  "The estimate rests on the spots' own areas, as their spacing is irregular. Uneven focus or light can bias it by some degrees, beyond its interval.";
const ADVICE = 'give --window around a textured region, or set --smoothing and --edge-threshold';

export function readImage(scene: ImageScene, options: OrientOptions): Reading {
  const { image, window, camera } = scene;
  const plane = planeOf(image, options.channel);
  const survey = chooseEdges(plane, window, options);
  const map = new TextureMap(plane, window, survey);
  const byAreas = fromElements(map.elements, camera);
  const frame = { image: image.name, width: image.width, height: image.height };
  const fault = faultOf(byAreas, survey);
  if (!byAreas || fault) {
    const isTuned = options.method === 'greedy' || EDGE_SETTINGS.some((name) => options[name] !== undefined);
    const spots = isTuned ? undefined : readSpots(plane, scene, options);
    if (spots) return { ...spots, ...frame };
    if (!byAreas || fault !== UNLIKE || options.method === 'auto')
      throw new InputError(`the image shows no texture${fault}; ${ADVICE}`);
  }
  const { measured, cautions } = checkedBySpacing(byAreas, map, scene);

  const k1 = options.neighbourhood ?? map.usualNeighbourhood;
  const trials = NEIGHBOURHOODS.map((multiple) => {
    const points = map.byNeighbourhood(multiple * k1, options.link);
    return { neighbourhood: multiple * k1, points, counted: byCounts({ ...points, window }, camera) };
  });
  const { points, counted } = trials[NEIGHBOURHOODS.indexOf(1)];
  const greedy = options.method === 'greedy' ? byGreedy(map, scene) : undefined;
  return {
    estimates: [...describeBoth(measured, counted, points.x.length), ...(greedy?.estimates ?? [])],
    ...frame,
    points: toLists(points),
    areas: describeAreas(measured, (i) => map.elements[i].body, camera),
    edges: recordEdges(survey, k1, options.link),
    sensitivity: trials.toReversed().map((trial) => ({
      neighbourhood: trial.neighbourhood,
      count: trial.points.x.length,
      ...(trial.counted ? anglesOf(trial.counted.slope) : { slant: null, tilt: null }),
    })),
    ...(greedy && { packing: greedy.packing }),
    warnings: [
      ...coverWarnings(map, measured, window.area),
      ...cautions,
      ...(options.method === 'composite' && counted
        ? vacancyWarnings(raysOf({ ...points, window }, camera), counted.slope)
        : []),
      ...planeWarnings(measured, counted, options.method),
    ],
  };
}

/** Why the elements are no texture, as the end of a sentence. */
function faultOf(measured: Measured | undefined, { sharpness }: Survey): string | undefined {
  if (!measured) return `: it has fewer than ${MIN_ELEMENTS} whole elements`;
  if (measured.sd > CERTAIN_SD && !(sharpness >= MIN_SHARPNESS))
    return ' of distinct elements, only noise or mottle';
  return measured.sd > (sum(measured.belongs) >= MANY ? MAX_SD_AMONG_MANY : MAX_SD) ? UNLIKE : undefined;
}

/** Uneven focus or light changes a spot's area as a slant would, but never moves its centre. */
function checkedBySpacing(
  measured: ElementAreas,
  { elements }: TextureMap,
  { window, camera }: ImageScene,
): { measured: Measured; cautions: string[] } {
  if (measured.part === 'cell') return { measured, cautions: [] };
  const centres = { ...fromList(elements.map(({ body }) => body)), window };
  const spacing = fromRegularPoints(raysOf(centres, camera), measured.slope);
  if (!spacing) return { measured, cautions: [UNCHECKED] };
  return { measured: disagree(measured, spacing) ? spacing : measured, cautions: [] };
}

function byGreedy(map: TextureMap, { window, camera }: ImageScene): Pick<Reading, 'estimates' | 'packing'> {
  if (map.elements.length > MAX_GREEDY_ELEMENTS) {
    throw new InputError(
      `the method greedy takes at most ${MAX_GREEDY_ELEMENTS} elements, but the window holds ${map.elements.length}`,
    );
  }
  const { points, eta, radius } = greedyPacking(map, window);
  const angles = describeSlope(slopeLike(eta, window, camera));
  return {
    estimates: [
      { method: 'greedy', ...angles, slantInterval: null, tiltInterval: null, count: points.x.length },
    ],
    packing: { ...toLists(points), radius, eta1: eta.x, eta2: eta.y },
  };
}

function coverWarnings({ elements }: TextureMap, { members, belongs }: Measured, area: number): string[] {
  const share = sum(members.map((member, i) => belongs[i] * elements[member].cell.area)) / area;
  if (share >= WELL_COVERED) return [];
  return [
    `The elements that were measured cover only ${(100 * share).toFixed(0)} % of the window. Check that they are the texture you mean, or give --window.`,
  ];
}
