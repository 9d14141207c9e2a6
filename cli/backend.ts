import { Option } from 'commander';
import { BACKEND_CHOICES, wantsGpu, type Analysis, type BackendChoice } from '../analyses/index.ts';
import { Gpu, type Adapter } from '../compute/gpu/gpu.ts';

export function backendFlag({ accelerated }: Pick<Analysis, 'accelerated'>): Option {
  const flag = new Option(
    '--backend <choice>',
    'What to compute on; auto takes a hardware GPU if there is one. (default: cpu)',
  );
  // A script may pass one backend to every command, even to one that has no work for a GPU.
  return flag.choices(BACKEND_CHOICES).hideHelp(!accelerated);
}

export function describeGpu({ name, software }: Adapter): string {
  return `${name}${software ? ', a software adapter' : ''}`;
}

/** The GPU for an in-process run, if it is to have one. The caller closes it. */
export async function openGpuFor(
  analysis: Analysis,
  options: unknown,
  choice: BackendChoice = 'cpu',
): Promise<Gpu | undefined> {
  if (!wantsGpu(analysis, options, choice)) return undefined;
  const gpu = choice === 'gpu' ? await Gpu.open() : await openHardware();
  if (gpu) console.error(`Computing on ${describeGpu(gpu.adapter)}.`);
  return gpu;
}

async function openHardware(): Promise<Gpu | undefined> {
  const found = await Gpu.open().catch((error: Error) => error);
  if (found instanceof Gpu && !found.adapter.software) return found;
  if (found instanceof Gpu) await found.close();
  const reason = found instanceof Gpu ? `The only GPU is ${describeGpu(found.adapter)}` : found.message;
  console.error(`Computing on the CPU. ${reason}.`);
  return undefined;
}
