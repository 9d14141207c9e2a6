import { sum } from '../numeric/arrays.ts';
import type { Rng } from '../random/rng.ts';
import type { Arrangement } from './arrangement.ts';
import type { Fit } from './data-term.ts';
import { sharedArea } from './overlap.ts';
import { pairEnergy } from './pair-term.ts';
import type { ShapeGrid } from './shape-grid.ts';
import { areaOf, boundsOf } from './shape.ts';

/** Of the larger of two shapes of one form: with so much in common, they are one object. */
const SAME_OBJECT = 0.85;
/** Candidates that together outweigh a shape challenge it about this many times between them. */
const BOLDNESS = 8;

/** Adds each shape that lowers the energy, best first. Returns those added. */
export function fill(arrangement: Arrangement, candidates: readonly Fit[]): Fit[] {
  const added: Fit[] = [];
  for (const fit of candidates.toSorted((a, b) => a.energy - b.energy)) {
    if (arrangement.has(fit) || arrangement.share(fit) >= 0) continue;
    arrangement.add(fit);
    added.push(fit);
  }
  return added;
}

export function isSameObject({ shape: a }: Fit, { shape: b }: Fit): boolean {
  return a.form === b.form && sharedArea(a, b) > SAME_OBJECT * Math.max(areaOf(a), areaOf(b));
}

/**
 * Puts a candidate in place of the shapes in its way, and fills what they leave from the other candidates. This stands
 * only if the energy falls. It trades one shape for several, which cold births and deaths cannot.
 */
export function contest(
  arrangement: Arrangement,
  challenger: Fit,
  candidates: ShapeGrid<Fit>,
  rng: Rng,
): void {
  const around = arrangement.around(challenger.shape);
  if (challenger.energy >= 0 || around.some((fit) => isSameObject(fit, challenger))) return;
  const rivals = around.filter(
    (fit) =>
      pairEnergy(arrangement.data.model, fit, challenger) > -Math.max(fit.energy, challenger.energy) / 2,
  );
  // The many candidates inside a large shape would each stage the same costly contest, so most stand aside.
  if (rng.uniform() * -sum(rivals.map(({ energy }) => energy)) > -BOLDNESS * challenger.energy) return;
  const before = arrangement.energy;
  for (const rival of rivals) arrangement.replace(rival);
  arrangement.add(challenger);
  const heirs = new Set(rivals.flatMap(({ shape }) => candidates.within(boundsOf(shape))));
  const added = [challenger, ...fill(arrangement, [...heirs])];
  if (arrangement.energy < before) return;
  for (const fit of added) arrangement.replace(fit);
  for (const rival of rivals) arrangement.add(rival);
}
