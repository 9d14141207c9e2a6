import type { OrientResult, PlaneEstimate } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import {
  counted,
  formatCount,
  formatEstimate,
  formatPValue,
  formatRoughly,
  parameterTitle,
} from '../words.ts';

type Plane = Omit<PlaneEstimate, 'method' | 'count'>;

const SIDES = ['right', 'top right', 'top', 'top left', 'left', 'bottom left', 'bottom', 'bottom right'];
const FOCAL_SOURCES = { given: 'as given', exif: 'from the EXIF', assumed: 'assumed' };

function degrees(angle: number, decimals = 1): string {
  return `${angle.toFixed(decimals).replace('-', '−')}°`;
}

/** A narrow interval gets a second decimal, or its ends would look the same. */
function angleText(angle: number, interval: readonly number[] | null): string {
  if (!interval) return degrees(angle);
  if (interval[1] - interval[0] > 359.9) return `${degrees(angle)} (any direction)`;
  const decimals = interval[1] - interval[0] < 0.3 ? 2 : 1;
  return `${degrees(angle, decimals)} (${interval.map((end) => degrees(end, decimals)).join(' to ')})`;
}

export function planeFindings({ slant, slantInterval, tilt, tiltInterval, normal }: Plane): string[] {
  const side = SIDES[Math.round(tilt / 45) % SIDES.length];
  const course = slantInterval?.[0] === 0 ? 'may face the camera' : `recedes towards the ${side}`;
  const parts = normal.map((part) => (Math.round(1000 * part) / 1000).toFixed(3).replace('-', '−'));
  return [
    `The surface ${course}: its slant is ${angleText(slant, slantInterval)} and its tilt ${angleText(tilt, tiltInterval)}${slantInterval ? ', with 95 % intervals' : ''}.`,
    `Its normal is (${parts.join(', ')}), with x right, y up and z towards the camera.`,
  ];
}

export const ANGLES_NOTE =
  'Slant is the angle between the surface and the image plane. Tilt is the direction in which it recedes, anticlockwise from the right.';

export function describeCamera({ focal, fov, source }: OrientResult['camera']): string {
  return `focal length ${formatRoughly(focal, 4)}, a view of ${degrees(fov, 0)} (${FOCAL_SOURCES[source]})`;
}

/** The tilt of points is mirrored if their y runs the other way, so the text says which was assumed. */
export function describeView({ camera, image, yDown }: OrientResult): string {
  return (
    describeCamera(camera) + (image === undefined ? `; the points' y runs ${yDown ? 'down' : 'up'}` : '')
  );
}

export function planeTable({ estimates }: OrientResult): TableBlock {
  return tableBlock(
    'Estimates by each method',
    ['Method', 'Slant (95 %)', 'Tilt (95 %)', 'Elements'],
    estimates.map(({ method, slant, slantInterval, tilt, tiltInterval, count }) => [
      method,
      angleText(slant, slantInterval),
      angleText(tilt, tiltInterval),
      formatCount(count),
    ]),
  );
}

export function describeAreas({ areas, image }: OrientResult): string | undefined {
  if (!areas) return undefined;
  const [what, sizes] = [
    image === undefined ? "The points' Voronoi cells" : 'Elements',
    areas.sizes === 1 ? 'one size' : `${areas.sizes} common sizes`,
  ];
  return `${what} look smaller as the surface recedes. Face on they would have ${sizes}, with an SD of ${formatRoughly(areas.sd, 2)} in log area. Strays are of no common size, and are left out.`;
}

export function sensitivityTable({ sensitivity }: OrientResult): TableBlock {
  return tableBlock(
    'The composite estimate at each size',
    ['Neighbourhood', 'Points', 'Slant', 'Tilt'],
    sensitivity.map(({ neighbourhood, count, slant, tilt }) => [
      formatRoughly(neighbourhood),
      formatCount(count),
      ...[slant, tilt].map((angle) => (angle === null ? 'none' : degrees(angle))),
    ]),
  );
}

export function ratioFindings({ check }: OrientResult): string[] {
  if (!check) return [];
  const [median, lower, upper] = [check.median, check.q025, check.q975].map((ratio) => ratio.toFixed(3));
  return [
    `Against ${counted(check.simulations, 'simulated pattern')}, the ratio of log-likelihoods has a median of ${median}, and 95 % lie from ${lower} to ${upper} (${formatPValue(check.pValue)}).`,
  ];
}

export function planePosteriorTable(parameters: NonNullable<OrientResult['parameters']>): TableBlock {
  const titles: Record<string, string> = { slant: 'Slant, in degrees', tilt: 'Tilt, in degrees' };
  return tableBlock(
    'Posteriors',
    ['Parameter', 'Mean (95 %)', 'R-hat', 'Bulk ESS'],
    (['slant', 'tilt', 'beta', 'gamma', 'radius'] as const).map((name) => {
      const { rhat, essBulk } = parameters[name];
      return [
        titles[name] ?? parameterTitle(name),
        formatEstimate(parameters[name]),
        rhat?.toFixed(3) ?? '',
        essBulk === null ? '' : formatCount(essBulk),
      ];
    }),
  );
}
