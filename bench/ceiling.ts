import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as Plot from '@observablehq/plot';
import { renderSvg } from '../cli/svg.ts';
import { alignColumns } from '../cli/views/view.ts';
import type { StraussModel } from '../core/models/strauss.ts';
import { Rng } from '../core/random/rng.ts';
import { PerfectSampler } from '../core/samplers/perfect.ts';
import { AXES, colourAt, X_AXIS, Y_AXIS, type Figure } from '../figures/figure.ts';
import { digits } from '../validation/check.ts';
import { modelOf, UNIT_SQUARE } from '../validation/models.ts';
import { SWEDISH_PINES, fit } from '../validation/studies.ts';
import { SECONDS_PER_TURN, timeRepeats } from './race.ts';
import { timeSpatstatWithin } from './spatstat.ts';

/** The pines' own interaction, on the unit square. */
const SHAPE = { gamma: 0.3, radius: 0.075 };
const CROWDINGS = [0.5, 1, 1.5, 2, 2.25, 2.5, 2.75, 3, 4, 5, 6, 7, 8, 9, 10];
const PATIENCE_SECONDS = 30;
const SIDES = ['Stipple', 'spatstat'] as const;

/** Seconds for each draw, in the order of `CROWDINGS`, up to the first at which `time` gives up. */
function climb(time: (model: StraussModel) => number | undefined): number[] {
  const seconds: number[] = [];
  for (const crowding of CROWDINGS) {
    const beta = crowding / (Math.PI * SHAPE.radius ** 2 * (1 - SHAPE.gamma));
    const each = time(modelOf(UNIT_SQUARE, { ...SHAPE, beta }));
    if (each === undefined) break;
    seconds.push(each);
  }
  return seconds;
}

function timeStipple(model: StraussModel): number | undefined {
  const [sampler, rng] = [new PerfectSampler(), Rng.fromSeed('ceiling')];
  const { seconds, meanCount } = timeRepeats(() => sampler.draw(model, rng)?.x.length ?? NaN);
  return Number.isNaN(meanCount) ? undefined : seconds;
}

function timePeer({ beta, gamma, radius }: StraussModel): number | undefined {
  return timeSpatstatWithin(PATIENCE_SECONDS, 'rstrauss.R', [beta, gamma, radius, 1, SECONDS_PER_TURN, 1])
    ?.seconds;
}

/** Returns whether the pines' fit is exact. */
export async function benchCeiling(): Promise<boolean> {
  const seconds = [climb(timeStipple), climb(timePeer)];
  const rows = CROWDINGS.map((crowding, i) => [
    String(crowding),
    ...seconds.map((side) => (i < side.length ? String(digits(1000 * side[i], 3)) : '')),
  ]);
  console.log(
    `\nMilliseconds for each perfect draw, with gamma ${SHAPE.gamma} and R ${SHAPE.radius} on the unit square`,
  );
  console.log(
    `A column ends where a draw exhausts its budget (Stipple) or ${PATIENCE_SECONDS} s pass (spatstat)\n`,
  );
  console.log(alignColumns([['beta pi R^2 (1 - gamma)', ...SIDES], ...rows]));
  const path = join(tmpdir(), 'stipple-ceiling.svg');
  writeFileSync(path, renderSvg(chart(seconds)));
  console.log(`The chart is in ${path}`);

  const started = performance.now();
  const { exact, converged } = await fit(SWEDISH_PINES.data(), SWEDISH_PINES.options);
  const taken = digits((performance.now() - started) / 1000, 2);
  console.log(`The Swedish pines at R = 7.5, with bands, on every core: ${taken} s; exact: ${exact}`);
  return exact && converged === true;
}

function chart(seconds: readonly number[][]): Figure {
  return {
    name: 'ceiling',
    title: 'Milliseconds for each perfect draw',
    legend: SIDES.map((label, i) => ({ label, colour: colourAt(i), mark: 'line' })),
    aspect: 0.6,
    plot: {
      ...AXES,
      x: { ...X_AXIS, label: 'Crowding, β π R² (1 − γ)', ticks: 10, domain: [0, 10] },
      y: { ...Y_AXIS, type: 'log', nice: true, ticks: [0.01, 0.1, 1, 10, 100, 1000, 10_000] },
      marks: seconds.map((side, i) =>
        Plot.line(side, {
          x: (_, k) => CROWDINGS[k],
          y: (each: number) => 1000 * each,
          stroke: colourAt(i),
          marker: 'circle',
        }),
      ),
    },
  };
}
