import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchApi } from './api/api.ts';
import { benchCeiling } from './ceiling.ts';
import { benchChainMemory } from './chain-memory.ts';
import { benchDurable } from './durable.ts';
import { benchExchange } from './exchange.ts';
import { benchFiles } from './files.ts';
import { benchGpu } from './gpu.ts';
import { benchImageScaling } from './image-scaling.ts';
import { benchImporting } from './importing.ts';
import { benchNoiseScaling } from './noise-scaling.ts';
import { benchParallel } from './parallel.ts';
import { benchReconstructionSteps } from './reconstruction-steps.ts';
import { benchBirthDeath, benchPerfectSimulation, benchScaledSimulation } from './simulation.ts';
import { benchKScaling, benchSummaries } from './summaries.ts';
import { benchTrackingScaling } from './tracking-scaling.ts';
import { benchTracking } from './tracking.ts';

const { gc } = globalThis;
if (!gc) throw new Error('Run this through "npm run bench", which exposes the garbage collector.');

const BENCHMARKS: Record<string, () => boolean | Promise<boolean>> = {
  perfect: benchPerfectSimulation,
  scaled: benchScaledSimulation,
  exchange: benchExchange,
  'birth-death': benchBirthDeath,
  ceiling: benchCeiling,
  summaries: benchSummaries,
  'k-scaling': benchKScaling,
  memory: () => benchChainMemory(() => gc()),
  steps: benchReconstructionSteps,
  scaling: benchNoiseScaling,
  tracking: benchTracking,
  'tracking-scaling': () => benchTrackingScaling(() => gc()),
  images: benchImageScaling,
  files: benchFiles,
  importing: benchImporting,
  parallel: benchParallel,
  durable: benchDurable,
  gpu: benchGpu,
  api: benchApi,
};

const chosen =
  parseArgs({ options: { only: { type: 'string' } } }).values.only?.split(',') ?? Object.keys(BENCHMARKS);
if (!chosen.every((name) => name in BENCHMARKS)) {
  console.error(`--only takes some of ${Object.keys(BENCHMARKS).join(', ')}`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
let passed = true;
for (const name of chosen) passed = (await BENCHMARKS[name]()) && passed;
console.log(passed ? '\nEvery floor is met.' : '\nA floor is NOT met.');
process.exitCode = Number(!passed);
