import type { Background } from './background.ts';
import type { Gaussian } from './gaussian.ts';
import type { Transition } from './model.ts';

/** How the parts of an intensity are held: as Gaussians, or as clouds of particles. No method changes its arguments. */
export interface Representation<Part extends Gaussian> {
  /** How many pairs of a part and a detection may be held at once, within a gigabyte or two. */
  readonly maxPairs: number;
  /** Its weight is multiplied by `growth`. */
  moved(part: Part, transition: Transition, growth: number): Part;
  /** Its objects that a frame misses. */
  missed(part: Part): Part;
  /** For a detection, its objects weighted by their density of being seen just there. */
  detected(part: Part): (x: number, y: number) => Part;
  /** The same of the background. */
  born(background: Background, x: number, y: number): Part;
  joined(parts: readonly Part[]): Part;
  toNumbers(part: Part): Float64Array;
  fromNumbers(next: () => number): Part;
}
