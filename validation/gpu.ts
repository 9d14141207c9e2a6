import {
  findAnalysis,
  parseOptions,
  type Dataset,
  type FitResult,
  type Posterior,
} from '../analyses/index.ts';
import { Gpu } from '../compute/gpu/gpu.ts';
import { MAX_CROWDING } from '../compute/gpu/patterns/effort.ts';
import { drawPatterns } from '../compute/gpu/patterns/patterns.ts';
import { runInProcess } from '../compute/in-process.ts';
import { toPoints, type Points } from '../core/geometry/points.ts';
import { PARAMETERS } from '../core/models/parameters.ts';
import type { StraussModel } from '../core/models/strauss.ts';
import { digits, type Finding } from './check.ts';
import { finished, gapsFromCpu, GPU_CASES, requestsFor } from './gpu-cases.ts';
import { modelOf, UNIT_SQUARE } from './models.ts';
import { compareMoments, MOMENT_REFERENCES } from './moments.ts';
import { simulateDidden } from './studies.ts';

const DEBIAN_SWIFTSHADER = '/usr/lib/chromium/vk_swiftshader_icd.json';
const DRAWS = { software: 1000, hardware: 20_000 };
const MAX_STANDARD_ERRORS = 3.5;
const FROM_EMPTY = { start: toPoints([], []), sweeps: 3 };
const AT_THE_LIMIT = modelOf(UNIT_SQUARE, {
  beta: 60,
  gamma: 0.1,
  radius: Math.sqrt((0.999 * MAX_CROWDING) / (60 * 0.9 * Math.PI)),
});

/** On the machine's own adapter, or failing that on SwiftShader. */
export async function* checkGpu(): AsyncGenerator<Finding> {
  const gpu = await Gpu.open().catch(() => Gpu.open({ VK_ICD_FILENAMES: DEBIAN_SWIFTSHADER }));
  try {
    console.log(`  on ${gpu.adapter.name}`);
    yield* checkPatterns(gpu);
    yield* checkPosterior(gpu);
  } finally {
    await gpu.close();
  }
}

async function* checkPatterns(gpu: Gpu): AsyncGenerator<Finding> {
  const count = gpu.adapter.software ? DRAWS.software : DRAWS.hardware;
  const draw = async (model: StraussModel, chain?: typeof FROM_EMPTY): Promise<Points[]> =>
    finished(await gpu.perform(drawPatterns(requestsFor(model, count, chain))));

  for (const reference of MOMENT_REFERENCES) {
    const patterns = await draw(reference.model);
    yield* compareMoments(reference, () => patterns.pop() as Points, count);
  }
  for (const [name, model] of Object.entries({ ...GPU_CASES, 'most crowded': AT_THE_LIMIT })) {
    for (const [sampler, chain] of Object.entries({ perfect: undefined, 'birth-death': FROM_EMPTY })) {
      const gaps = Object.values(gapsFromCpu(model, await draw(model, chain)));
      const widest = Math.max(...gaps.map(Math.abs));
      yield {
        subject: `${sampler}, ${name}`,
        measured: `widest of ${gaps.length} gaps from the CPU: ${widest.toFixed(1)} standard errors`,
        expected: `at most ${MAX_STANDARD_ERRORS}`,
        passed: widest <= MAX_STANDARD_ERRORS,
      };
    }
  }
}

async function* checkPosterior(gpu: Gpu): AsyncGenerator<Finding> {
  const data = simulateDidden('gpu');
  const [ours, theirs] = [await fitOn(data, gpu), await fitOn(data)];
  yield {
    subject: 'Didden 4.4 on the GPU',
    measured: `${ours.exact ? 'exact' : 'approximate'}, ${ours.drawsSha256 === theirs.drawsSha256 ? "the CPU's" : 'its own'} draws`,
    expected: 'exact, its own draws',
    passed: ours.exact && ours.drawsSha256 !== theirs.drawsSha256,
  };
  for (const name of PARAMETERS) {
    const [a, b] = [ours, theirs].map(({ parameters }) => parameters[name] as Posterior);
    const error = Math.hypot(a.mcse ?? NaN, b.mcse ?? NaN);
    yield {
      subject: `Didden 4.4: ${name}`,
      measured: `mean ${digits(a.mean)}, sd ${digits(a.sd, 3)}`,
      expected: `on the CPU ${digits(b.mean)} (${digits(error, 1)}), sd ${digits(b.sd, 3)} within 15 %`,
      passed: Math.abs(a.mean - b.mean) <= MAX_STANDARD_ERRORS * error && Math.abs(a.sd / b.sd - 1) < 0.15,
    };
  }
}

async function fitOn(data: Dataset, gpu?: Gpu): Promise<FitResult> {
  const fit = findAnalysis('fit');
  const options = parseOptions(fit, { scaling: 'exponential', warmup: 50, draws: 500, predictions: 0 });
  return (await runInProcess(fit, data, options, { threads: 4, gpu })).result as FitResult;
}
