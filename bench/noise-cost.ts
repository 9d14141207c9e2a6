// Runs the analysis that its first argument names on about as many points as its second, and prints what that cost.
import type { ReconstructResult } from '../analyses/index.ts';
import { calibrated, noiseFrom, simulateSpruce } from '../validation/spruce.ts';
import { analyseHere } from '../validation/studies.ts';

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
  /** Of the count, where there are chains. */
  readonly essBulk: number | null;
}

const POINTS_PER_PLOT = 174;
/** Where the stopping rule first looks. */
const DRAWS = 300;

const [analysis, points] = process.argv.slice(2);
const data = simulateSpruce('cost', Number(points) / POINTS_PER_PLOT);
// Calibrating on a small plot first also compiles the code, which would otherwise flatter the ratio.
const noise = noiseFrom(calibrated(simulateSpruce('training')));
const reconstructed = (options: object): ReconstructResult =>
  analyseHere('reconstruct', data, { ...noise, ...options });

const before = process.cpuUsage();
let essBulk = null;
if (analysis === 'calibrate') calibrated(data);
else
  essBulk = reconstructed(analysis === 'closed-form' ? { process: 'poisson' } : { draws: DRAWS }).parameters
    .count.essBulk;
const { user, system } = process.cpuUsage(before);
const cost: Cost = {
  seconds: (user + system) / 1e6,
  megabytes: process.resourceUsage().maxRSS / 1024,
  essBulk,
};
console.log(JSON.stringify(cost));
