import { distinct } from '../../figures/words.ts';
import { setParameters, useParameter } from '../api/address.ts';

export interface Ticks {
  readonly ids: readonly string[];
  readonly toggle: (id: string) => void;
  readonly clear: () => void;
}

/** The runs that are chosen to be overlaid. They are in the address, so they outlast a change of filter or page. */
export function useTicks(): Ticks {
  const ids = distinct((useParameter('runs') ?? '').split(',').filter(Boolean));
  const set = (chosen: readonly string[]): void => setParameters({ runs: chosen.join() });
  return {
    ids,
    toggle: (id) => set(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]),
    clear: () => set([]),
  };
}
