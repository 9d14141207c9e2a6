import type { Kernel, Work } from './kernel.ts';
import { layOut } from './layout.ts';
import { GpuLost } from './messages.ts';
import { pollEagerly } from './polling.ts';
import { PRELUDE } from './prelude.ts';

/** WebGPU's flags, for which Node has no globals. */
const [MAP_READ, COPY_SRC, COPY_DST, STORAGE] = [0x1, 0x4, 0x8, 0x80];
const COMPUTE_STAGE = 0x4;
const BINDINGS = ['read-only-storage', 'storage', 'storage'] as const;

/** Far beyond any driver's watchdog, and beyond a busy software adapter. */
const HUNG_SECONDS = 300;

type Role = 'inputs' | 'outputs' | 'scratch' | 'readBack';

/** Runs one batch of tasks at a time on a device, and keeps its pipelines and buffers for the next. */
export class Dispatcher {
  private readonly bindings: GPUBindGroupLayout;
  private readonly pipelines = new Map<string, GPUComputePipeline>();
  private readonly buffers = new Map<Role, GPUBuffer>();

  constructor(private readonly device: GPUDevice) {
    this.bindings = device.createBindGroupLayout({
      entries: BINDINGS.map((type, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer: { type } })),
    });
  }

  async run({ kernel, tasks }: Work): Promise<Uint32Array[]> {
    const { device } = this;
    const pipeline = await this.pipelineOf(kernel);
    const layout = layOut(tasks);
    const outputBytes = 4 * layout.outputWords;
    const inputs = this.buffer('inputs', layout.inputs.byteLength);
    const outputs = this.buffer('outputs', outputBytes);
    const scratch = this.buffer('scratch', 4 * layout.scratchWords);
    const readBack = this.buffer('readBack', outputBytes);
    const group = device.createBindGroup({
      layout: this.bindings,
      entries: [inputs, outputs, scratch].map((buffer, binding) => ({ binding, resource: { buffer } })),
    });
    device.queue.writeBuffer(inputs, 0, layout.inputs);

    for (let isFirst = true; ; isFirst = false) {
      const encoder = device.createCommandEncoder();
      if (isFirst) {
        encoder.clearBuffer(outputs, 0, outputBytes);
        encoder.clearBuffer(scratch, 0, 4 * layout.scratchWords);
      }
      const pass = encoder.beginComputePass();
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      pass.dispatchWorkgroups(tasks.length);
      pass.end();
      encoder.copyBufferToBuffer(outputs, 0, readBack, 0, outputBytes);
      device.queue.submit([encoder.finish()]);
      pollEagerly();
      const words = await read(readBack, outputBytes);
      if (!words.subarray(0, tasks.length).includes(0)) return layout.split(words);
    }
  }

  private async pipelineOf({ name, source }: Kernel): Promise<GPUComputePipeline> {
    const { device, pipelines } = this;
    const known = pipelines.get(source);
    if (known) return known;
    device.pushErrorScope('validation');
    const pipeline = device.createComputePipeline({
      layout: device.createPipelineLayout({ bindGroupLayouts: [this.bindings] }),
      compute: { module: device.createShaderModule({ code: source + PRELUDE }) },
    });
    const error = await device.popErrorScope();
    if (error) throw new Error(`the shader "${name}" does not compile: ${error.message}`);
    pipelines.set(source, pipeline);
    return pipeline;
  }

  private buffer(role: Role, bytes: number): GPUBuffer {
    const held = this.buffers.get(role);
    if (held && held.size >= bytes) return held;
    held?.destroy();
    const buffer = this.device.createBuffer({
      size: 2 ** Math.ceil(Math.log2(Math.max(bytes, 4096))),
      usage: COPY_DST | (role === 'readBack' ? MAP_READ : STORAGE | COPY_SRC),
    });
    this.buffers.set(role, buffer);
    return buffer;
  }
}

async function read(buffer: GPUBuffer, bytes: number): Promise<Uint32Array> {
  let timer: NodeJS.Timeout | undefined;
  await new Promise((resolve, reject) => {
    timer = setTimeout(() => reject(new GpuLost('the device stopped answering')), 1000 * HUNG_SECONDS);
    buffer.mapAsync(MAP_READ, 0, bytes).then(resolve, () => reject(new GpuLost('the device was lost')));
  }).finally(() => clearTimeout(timer));
  const words = new Uint32Array(buffer.getMappedRange(0, bytes).slice(0));
  buffer.unmap();
  return words;
}
