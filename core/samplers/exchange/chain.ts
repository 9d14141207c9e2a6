import type { Accelerator } from '../../accelerator.ts';
import { thetaOf, type Theta } from '../../models/parameters.ts';
import type { Priors } from '../../models/priors.ts';
import { sum } from '../../numeric/arrays.ts';
import { Rng } from '../../random/rng.ts';
import type { Method } from '../simulator.ts';
import { positionAt, valuesAt } from './likelihood.ts';
import type { Observations } from './observations.ts';
import { MIN_WALK_ROUNDS } from './pilot.ts';
import { Referee, type Factorise } from './referee.ts';
import { addResidual, correctionFrom, NO_RESIDUALS, type Residuals } from './residuals.ts';
import { findBulk, measureSpreads, survey, walkOn } from './search.ts';
import type { ExchangeState } from './state.ts';
import { Surrogate, type SurrogatePosition } from './surrogate.ts';
import type { Knowledge, Walk } from './walk.ts';

export interface Target {
  readonly observations: Observations;
  readonly priors: Priors;
  readonly method: Method;
  /** The length of the chain that stands in for a perfect draw. */
  readonly sweeps: number;
  /** The length of the walk behind each proposal. */
  readonly walkRounds?: number;
  readonly landmarks?: Knowledge['landmarks'];
  /** A point estimate, which is one of the places that the search for a start sets out from. */
  readonly guess?: Theta;
  /** For a likelihood that has the model's own density but is normalised in parts. */
  readonly factorise?: Factorise;
}

export function startExchange({ observations, priors, landmarks, guess }: Target, rng: Rng): ExchangeState {
  const surrogate = new Surrogate(observations);
  const walk = walkOn(surrogate, priors, { landmarks });
  const sample = survey(walk, findBulk(surrogate, priors, rng, guess), rng);
  const theta = thetaOf(valuesAt(sample[sample.length - 1]));
  return { rng: rng.state, theta, spreads: measureSpreads(walk, sample), residuals: NO_RESIDUALS };
}

/** The posterior of one set of parameters, which all the patterns share. */
export class ExchangeChain {
  /** Whether the last step moved. */
  accepted = false;
  /** How many auxiliary patterns of the last step were not perfect draws. */
  approximateDraws = 0;
  private current: { position: SurrogatePosition; walk: Walk<SurrogatePosition>; residuals: Residuals };
  private readonly spreads: readonly number[];
  private readonly rng: Rng;
  private readonly referee: Referee;

  constructor(
    private readonly target: Target,
    state: ExchangeState,
    accelerator?: Accelerator,
  ) {
    this.rng = new Rng(state.rng);
    this.referee = new Referee(target.sweeps, target.factorise, accelerator);
    this.spreads = state.spreads;
    this.current = this.standAt(state.theta, state.residuals);
  }

  get theta(): Theta {
    return thetaOf(valuesAt(this.current.position));
  }

  get state(): ExchangeState {
    return {
      rng: this.rng.state,
      theta: this.theta,
      spreads: this.spreads,
      residuals: this.current.residuals,
    };
  }

  /** `adapt` lets the step improve the surrogate, which is valid during warm-up only. */
  step(adapt: boolean): void {
    const { referee, rng, target } = this;
    const { position, walk, residuals } = this.current;
    const proposed = walk.run(position, target.walkRounds ?? MIN_WALK_ROUNDS, rng);
    this.accepted = referee.accepts([{ current: position, proposed, method: target.method }], rng);
    this.approximateDraws = referee.drawn.filter(({ exact }) => !exact).length;
    if (this.accepted) this.current.position = proposed;
    if (!adapt) return;

    const points = sum(referee.drawn.map((drawn) => drawn.points.x.length));
    const pairs = sum(referee.drawn.map((drawn) => drawn.model.closePairs(drawn.points)));
    this.current = this.standAt(this.theta, addResidual(residuals, proposed, { points, pairs }));
  }

  private standAt(theta: Theta, residuals: Residuals): ExchangeChain['current'] {
    const surrogate = new Surrogate(this.target.observations, correctionFrom(residuals));
    const position = positionAt(surrogate, Object.values(theta));
    if (!position) throw new Error('the checkpoint does not suit the data of its run');
    const { priors, landmarks } = this.target;
    return { position, walk: walkOn(surrogate, priors, { spreads: this.spreads, landmarks }), residuals };
  }
}
