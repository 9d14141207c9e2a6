import { InputError, withContext } from '../../core/errors.ts';
import { formatWindow, parseWindow } from '../../core/geometry/window-text.ts';
import { outerRadius, type Window } from '../../core/geometry/window.ts';
import { etaOf, namesOf, type ParameterName } from '../../core/models/parameters.ts';
import { drawWithParameters, type Individual } from '../../core/models/variation.ts';
import { rounded } from '../../core/numeric/special.ts';
import { Rng } from '../../core/random/rng.ts';
import { SUSPECT_AREA_RATIO } from '../fitted/frame.ts';
import {
  groupIndex,
  groupPosteriors,
  typicalOf,
  type FittedModel,
  type GroupPosterior,
} from '../fitted/model.ts';
import type { GivenOptions } from './options.ts';
import type { PatternParameters } from './results.ts';
import { toEtaFields } from './scaling.ts';

/** Within this, a window is much like those of the run. */
const SIMILAR_AREA_RATIO = 1.25;

/** One group of a fitted run, and the window in which to simulate it. */
export class FittedSource {
  readonly window: Window;
  readonly windowText: string;
  private readonly group: FittedModel['groups'][number];
  private readonly posterior: GroupPosterior;

  constructor(
    private readonly fitted: FittedModel,
    private readonly options: Pick<GivenOptions, 'group' | 'window' | 'seed'>,
  ) {
    const index = groupIndex(fitted, options.group);
    this.group = fitted.groups[index];
    this.posterior = groupPosteriors(fitted)[index];
    const text = options.window ?? this.group.window;
    if (text === undefined) {
      const area = this.group.meanArea.toPrecision(3);
      throw new InputError(
        `window is required: the run's patterns have different ones, of mean area ${area}`,
      );
    }
    this.window = withContext('window', () => parseWindow(text));
    this.windowText = formatWindow(this.window);
  }

  /** The same endless series at each call. No posterior draw is used again until all have been. */
  *individuals(): Generator<Individual, never> {
    const { draws, family } = this.posterior;
    const rng = Rng.fromSeed(this.options.seed, 'simulate', 'parameters');
    for (;;)
      for (const draw of rng.shuffle([...draws])) yield drawWithParameters(draw, family, this.window, rng);
  }

  parameters(count: number): PatternParameters[] {
    const individuals = this.individuals();
    return Array.from({ length: count }, () => {
      const { theta } = individuals.next().value;
      const { beta, gamma, radius } = theta;
      return { beta, gamma, radius, ...(this.fitted.scaling !== 'none' && toEtaFields(etaOf(theta))) };
    });
  }

  medians(): Record<'beta' | 'gamma' | 'radius', number> {
    const { beta, gamma, radius } = typicalOf(this.posterior);
    return { beta, gamma, radius };
  }

  warnings(): string[] {
    const { fitted, group, window } = this;
    const ratio = Math.max(window.area / group.meanArea, group.meanArea / window.area);
    const areas = `The window's area is ${rounded(window.area)}, and the run's was ${rounded(group.meanArea)}`;
    const unit = fitted.normalised ? 'that of its normalised discs' : "the data's";
    const beginsOutside = (name: ParameterName): boolean =>
      name.startsWith('eta1') && typicalOf(this.posterior)[name] >= outerRadius(window);
    return [
      ratio >= SUSPECT_AREA_RATIO &&
        `${areas}. Check that the window is in the run's unit, which is ${unit}.`,
      fitted.scaling !== 'none' &&
        ratio > SIMILAR_AREA_RATIO &&
        `${areas}. The scaling keeps its lengths, but is centred and normalised on this window, so local densities ` +
          'differ from those fitted.',
      fitted.scaling === 'step' &&
        namesOf(this.posterior.priors).some(beginsOutside) &&
        'A ring of the fitted step begins beyond the edge of the window, so the patterns lack it.',
    ].filter((warning) => warning !== false);
  }
}
