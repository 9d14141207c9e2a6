import type { Points } from '../../core/geometry/points.ts';
import type { StraussModel } from '../../core/models/strauss.ts';
import { toLists } from '../results.ts';
import type { SimulateOptions } from './options.ts';
import type { SimulateResult } from './results.ts';

/** The patterns to draw. */
export interface Batch {
  readonly options: SimulateOptions;
  /** Each pattern's model, without end, and the same at every call. */
  individuals(): Iterator<{ readonly model: StraussModel }, never>;
}

export type Output = Pick<SimulateResult, 'patterns' | 'n' | 'closePairs'>;
export type Drawn = Output & Pick<SimulateResult, 'method' | 'exact' | 'warnings'>;

export function* modelsOf(batch: Batch): Generator<StraussModel> {
  const individuals = batch.individuals();
  for (let i = 0; i < batch.options.count; i++) yield individuals.next().value.model;
}

/** Undefined as soon as one draw fails. */
export function collect(batch: Batch, draw: (model: StraussModel) => Points | undefined): Output | undefined {
  const output = emptyOutput(batch);
  for (const model of modelsOf(batch)) {
    const points = draw(model);
    if (!points) return undefined;
    addPattern(output, model, points);
  }
  return output;
}

export function emptyOutput({ options }: Batch): Output {
  return options.stats ? { n: [], closePairs: [] } : { patterns: [] };
}

export function addPattern(output: Output, model: StraussModel, points: Points): void {
  output.patterns?.push(toLists(points));
  output.n?.push(points.x.length);
  output.closePairs?.push(model.closePairs(points));
}
