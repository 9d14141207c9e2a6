import type { Accelerator } from '../../accelerator.ts';
import type { Points } from '../../geometry/points.ts';
import type { StraussModel } from '../../models/strauss.ts';
import { sum } from '../../numeric/arrays.ts';
import type { Rng } from '../../random/rng.ts';
import { Bridge } from '../bridge.ts';
import { Simulator, type Drawn, type Method } from '../simulator.ts';
import { divergence } from './divergence.ts';
import { modelsAt, type SurrogatePosition } from './surrogate.ts';

/** Measured: the effective draws a second vary little between half and twice this. */
const BRIDGE_SWEEPS_PER_DIVERGENCE = 0.6;
const MAX_BRIDGE_SWEEPS = 200;

/** A proposed change to the parameters of some patterns. */
export interface Change {
  readonly current: SurrogatePosition;
  readonly proposed: SurrogatePosition;
  readonly method: Method;
}

/** A factor of a pattern's likelihood that has a normalising constant of its own. */
export interface Factor {
  readonly model: StraussModel;
  readonly observed: Points;
}

export type Factorise = (model: StraussModel, observed: Points) => Factor[];

/**
 * The exchange algorithm's decision (Murray, Ghahramani and MacKay 2006; Didden's thesis, section 4.3), for
 * proposals from a walk on the surrogate posterior (Liu 2001). The walk has already weighed the data and the prior,
 * so only the surrogate's error in the normalising constants is left for the auxiliary patterns to correct.
 */
export class Referee {
  /** The auxiliary patterns behind the last decisions, in the order of their changes. */
  drawn: Drawn[] = [];
  private readonly simulator: Simulator;
  private readonly bridge = new Bridge();

  constructor(
    private readonly auxiliarySweeps: number,
    private readonly factorise: Factorise = (model, observed) => [{ model, observed }],
    accelerator?: Accelerator,
  ) {
    this.simulator = new Simulator(accelerator);
  }

  /** Accepts all the changes, or none. */
  accepts(changes: readonly Change[], rng: Rng): boolean {
    return this.acceptsEach([changes], rng)[0];
  }

  /** Decides on proposals that do not depend on each other, whose patterns can therefore be drawn together. */
  acceptsEach(proposals: readonly (readonly Change[])[], rng: Rng): boolean[] {
    const sweeps = this.auxiliarySweeps;
    const orders = proposals
      .flat()
      .flatMap(({ proposed, method }) =>
        this.factorsAt(proposed).map((factor) => ({ ...factor, method, sweeps })),
      );
    this.drawn = [...this.simulator.drawEach(orders, rng)];
    const unused = [...this.drawn];
    return proposals.map((changes) => rng.accepts(this.logRatio(changes, unused, rng)));
  }

  /** Takes its patterns from the front of `unused`. */
  private logRatio(changes: readonly Change[], unused: Drawn[], rng: Rng): number {
    const distance = sum(changes.map(({ current, proposed }) => divergence(current, proposed)));
    const sweeps = Math.min(BRIDGE_SWEEPS_PER_DIVERGENCE * distance, MAX_BRIDGE_SWEEPS);
    let logRatio = 0;
    for (const { current, proposed } of changes) {
      logRatio += proposed.logNormaliser - current.logNormaliser;
      const ends = this.factorsAt(current);
      unused.splice(0, ends.length).forEach(({ model, points }, i) => {
        logRatio += this.bridge.cross(model, ends[i].model, points, sweeps, rng);
      });
    }
    return logRatio;
  }

  private factorsAt(position: SurrogatePosition): Factor[] {
    const { patterns } = position.geometry.observations;
    return modelsAt(position).flatMap((model, i) => this.factorise(model, patterns[i]));
  }
}
