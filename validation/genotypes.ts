import { createDataset, type Dataset } from '../analyses/index.ts';
import { parseWindow } from '../core/geometry/window-text.ts';
import type { Theta } from '../core/models/parameters.ts';
import { drawIndividual } from '../core/models/variation.ts';
import { Rng } from '../core/random/rng.ts';
import { Simulator } from '../core/samplers/simulator.ts';
import { toPoints } from '../core/geometry/points.ts';

const SWEEPS = 500;

export interface Genotype {
  readonly centre: Theta;
  readonly window: string;
}

/** Didden's thesis, Table 5.2, at the posterior means. */
export const GENOTYPE_I: Genotype = {
  centre: { beta: 155.19, gamma: 0.0447, radius: 0.0422, eta1: 0.94, eta2: 4.9004 },
  window: 'disc:0,0,1',
};
export const GENOTYPE_II: Genotype = {
  centre: { beta: 129.84, gamma: 0.0694, radius: 0.0557, eta1: 0.61, eta2: 7.4644 },
  window: 'disc:0,0,0.69',
};

/** The sds between simulated plants. None is the median of its prior. */
export const PLANT_VARIATION: Theta = { beta: 0.2, gamma: 0.5, radius: 0.04, eta1: 0.02, eta2: 0.2 };

/** A study under step scaling. The rare stem that is too crowded to draw perfectly gets a long birth-death chain. */
export function simulateStems(
  genotypes: readonly Genotype[],
  stems: number,
  seed: string,
  sd = PLANT_VARIATION,
): Dataset {
  const rng = Rng.fromSeed(seed);
  const simulator = new Simulator();
  return createDataset(
    genotypes.flatMap(({ centre, window }, g) =>
      Array.from({ length: stems }, () => {
        const model = drawIndividual({ centre, sd }, { kind: 'step' }, parseWindow(window), rng);
        return {
          ...simulator.draw(model, 'exchange', toPoints([], []), SWEEPS, rng).points,
          window,
          group: `genotype ${g + 1}`,
        };
      }),
    ),
  );
}
