import type { Needs, ResultType } from '../run/figure-query.ts';

/** The fields that each kind of result adds to each kind of overlaid figure. */
export const OVERLAY_FIELDS: Partial<Record<ResultType, Partial<Record<string, string>>>> = {
  FitResult: { posterior: 'densities parameters rings', band: 'bands radialBands' },
  GenotypeComparison: { posterior: 'densities groups', contrast: 'contrasts', band: 'bands radialBands' },
  TwoStageResult: { posterior: 'groups', contrast: 'contrasts' },
  SummarizeResult: { band: 'r K L G F J pcf' },
  CalibrateResult: { posterior: 'parameters trends moments' },
  ReconstructResult: { posterior: 'parameters', band: 'bands' },
};

/** Undefined for a run that has no part in the figure. */
export function overlayNeeds(type: ResultType, figure: string): Needs | undefined {
  const [kind] = figure.split('-');
  if (kind === 'trace') return { run: ['traces'] };
  const fields = OVERLAY_FIELDS[type]?.[kind];
  return fields === undefined ? undefined : { result: fields.split(' ') };
}
