import type { Band, Contrast, Trace, TwoStageResult } from '../../analyses/index.ts';
import { asGroupBands } from '../bands.ts';
import { CURVE_TITLES, type Curve, type CurveName } from '../curves.ts';
import { estimatesOf, isFree, type Study } from '../study.ts';
import { namedEstimates } from '../wording/calibration-tables.ts';
import type { Calibrated } from '../wording/calibration.ts';
import type { Reconstructed } from '../wording/reconstruction.ts';
import { stageLabel } from '../wording/stages.ts';
import { nameOf, parameterTitle, type Interval } from '../words.ts';

/** Parameters go by their titles, since η₁ is another quantity under each scaling. */
export interface Quantity {
  readonly group: string | null;
  readonly parameter: string;
  readonly title: string;
}

export interface OverlaidEstimate extends Quantity, Interval {
  readonly density?: { readonly x: readonly number[]; readonly density: readonly number[] };
}

export interface OverlaidCurve {
  readonly group: string | null;
  readonly function: CurveName;
  readonly r: readonly number[];
  readonly observed: Curve;
  readonly median?: Curve;
  readonly pointwise?: Band['pointwise'];
  readonly level?: number;
}

/** What results of different analyses have in common. */
export interface Overlayable {
  readonly estimates?: readonly OverlaidEstimate[];
  readonly contrasts?: readonly (Contrast & { readonly title: string })[];
  readonly curves?: readonly OverlaidCurve[];
  readonly traces?: readonly (Trace & Quantity)[];
}

export interface OverlaidRun extends Overlayable {
  /** A letter, as runs of one dataset often have one name. */
  readonly key: string;
  readonly name: string;
  readonly colour: string;
}

function titled<Item extends { parameter: string; ring?: number }>(
  items: readonly Item[],
  scaling?: string,
): (Item & { title: string })[] {
  return items.map((item) => ({ ...item, title: parameterTitle(nameOf(item), scaling) }));
}

export function ofStudy(study: Study, traces: readonly Trace[]): Overlayable {
  const { densities, contrasts, bands, radialBands = [], scaling } = study;
  return {
    estimates: titled(estimatesOf(study), scaling).map((estimate) => ({
      ...estimate,
      density: densities.find(
        (one) => isFree(estimate) && one.group === estimate.group && nameOf(one) === estimate.parameter,
      ),
    })),
    contrasts: titled(contrasts, scaling),
    curves: [...bands, ...asGroupBands(radialBands)],
    traces: titled(traces, scaling),
  };
}

/** The second stage is its answer. */
export function ofTwoStage({ groups, contrasts }: TwoStageResult, traces: readonly Trace[]): Overlayable {
  const fits = groups.flatMap(({ name, stages }) =>
    stages.filter(({ stage }) => stage === 'second').map((fit) => ({ group: name, fit })),
  );
  const estimates = fits.flatMap(({ group, fit }) =>
    Object.entries(fit.parameters).map(([parameter, posterior]) => ({
      ...posterior,
      group,
      parameter,
      density: fit.densities.find((one) => one.parameter === parameter),
    })),
  );
  const own = fits.flatMap(({ group, fit }) =>
    traces.filter((trace) => trace.group === stageLabel(group, fit)).map((trace) => ({ ...trace, group })),
  );
  return {
    estimates: titled(estimates, 'step'),
    contrasts: titled(contrasts, 'step'),
    traces: titled(own, 'step'),
  };
}

export function ofReconstruction(
  { parameters, bands }: Reconstructed,
  traces: readonly Trace[],
): Overlayable {
  return {
    estimates: titled(
      Object.entries(parameters).map(([parameter, posterior]) => ({ ...posterior, group: null, parameter })),
    ),
    curves: bands.map((band) => ({ ...band, group: null })),
    traces: titled(traces),
  };
}

export function ofCalibration(result: Calibrated, traces: readonly Trace[]): Overlayable {
  // One that has an error but no interval would pass for a constant.
  const estimates = namedEstimates(result).flatMap(({ name, title, estimate, lower, upper, fixed }) =>
    fixed || (lower !== null && upper !== null)
      ? {
          group: null,
          parameter: name,
          title,
          mean: estimate,
          q025: lower ?? estimate,
          q975: upper ?? estimate,
        }
      : [],
  );
  return { estimates, traces: titled(traces) };
}

export function ofSummary(
  result: { r: readonly number[] } & Partial<Record<CurveName, Curve | null>>,
): Overlayable {
  const curves = (Object.keys(CURVE_TITLES) as CurveName[]).flatMap((name) =>
    result[name] ? { group: null, function: name, r: result.r, observed: result[name] } : [],
  );
  return { curves };
}
