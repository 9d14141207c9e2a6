import type { Trace } from '../../analyses/index.ts';
import { figuresBlock, type Section } from '../page.ts';
import { traceFigures } from '../traces.ts';
import { CONVERGENCE_NOTE } from './facts.ts';

/** For a run with no groups. It is empty if there were no chains. */
export function traceSection(traces: readonly Trace[]): Section {
  return {
    title: 'Diagnostics',
    note: `${CONVERGENCE_NOTE} Traces are evenly thinned.`,
    blocks: figuresBlock(traceFigures(traces)),
  };
}
