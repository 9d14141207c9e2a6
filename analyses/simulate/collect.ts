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

type Output = Pick<SimulateResult, 'patterns' | 'n' | 'closePairs'>;
export type Drawn = Output & Pick<SimulateResult, 'method' | 'exact' | 'warnings'>;

/** Undefined as soon as one draw fails. */
export function collect(batch: Batch, draw: (model: StraussModel) => Points | undefined): Output | undefined {
  const { count, stats } = batch.options;
  const individuals = batch.individuals();
  const output: Output = stats ? { n: [], closePairs: [] } : { patterns: [] };
  for (let i = 0; i < count; i++) {
    const { model } = individuals.next().value;
    const points = draw(model);
    if (!points) return undefined;
    output.patterns?.push(toLists(points));
    output.n?.push(points.x.length);
    output.closePairs?.push(model.closePairs(points));
  }
  return output;
}
