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
  /** The auxiliary patterns behind the last decision. */
  drawn: Drawn[] = [];
  private readonly simulator = new Simulator();
  private readonly bridge = new Bridge();

  constructor(
    private readonly auxiliarySweeps: number,
    private readonly factorise: Factorise = (model, observed) => [{ model, observed }],
  ) {}

  /** Accepts all the changes, or none. */
  accepts(changes: readonly Change[], rng: Rng): boolean {
    const distance = sum(changes.map(({ current, proposed }) => divergence(current, proposed)));
    const sweeps = Math.min(BRIDGE_SWEEPS_PER_DIVERGENCE * distance, MAX_BRIDGE_SWEEPS);
    this.drawn = [];
    let logRatio = 0;
    for (const { current, proposed, method } of changes) {
      logRatio += proposed.logNormaliser - current.logNormaliser;
      const ends = this.factorsAt(current);
      this.factorsAt(proposed).forEach(({ model, observed }, i) => {
        const drawn = this.simulator.draw(model, method, observed, this.auxiliarySweeps, rng);
        this.drawn.push(drawn);
        logRatio += this.bridge.cross(model, ends[i].model, drawn.points, sweeps, rng);
      });
    }
    return rng.accepts(logRatio);
  }

  private factorsAt(position: SurrogatePosition): Factor[] {
    const { patterns } = position.geometry.observations;
    return modelsAt(position).flatMap((model, i) => this.factorise(model, patterns[i]));
  }
}
