import type { Kernel } from './kernel.ts';
import { taskCount, type Parcel } from './layout.ts';
import { GpuLost, type Adapter } from './messages.ts';
import { pollEagerly } from './polling.ts';
import { PRELUDE } from './prelude.ts';

/** WebGPU's flags, for which Node has no globals. */
const [MAP_READ, COPY_SRC, COPY_DST, STORAGE] = [0x1, 0x4, 0x8, 0x80];
const COMPUTE_STAGE = 0x4;
const BINDINGS = ['read-only-storage', 'storage', 'storage'] as const;
const ERRORS = ['validation', 'internal', 'out-of-memory'] as const;

/** Far beyond any driver's watchdog. A software adapter has none, and may need minutes for a full batch. */
const HUNG_SECONDS = { hardware: 60, software: 3600 };

type Role = 'inputs' | 'outputs' | 'scratch' | 'readBack';

/** Runs one batch of tasks at a time on a device, and keeps its pipelines and buffers for the next. */
export class Dispatcher {
  private readonly bindings: GPUBindGroupLayout;
  private readonly hungSeconds: number;
  private readonly pipelines = new Map<string, GPUComputePipeline>();
  private readonly buffers = new Map<Role, GPUBuffer>();

  constructor(
    private readonly device: GPUDevice,
    { software }: Adapter,
  ) {
    this.hungSeconds = software ? HUNG_SECONDS.software : HUNG_SECONDS.hardware;
    this.bindings = device.createBindGroupLayout({
      entries: BINDINGS.map((type, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer: { type } })),
    });
  }

  async run(kernel: Kernel, batch: Parcel): Promise<Uint32Array> {
    const { device } = this;
    const pipeline = await this.pipelineOf(kernel);
    const tasks = taskCount(batch);
    for (let isFirst = true; ; isFirst = false) {
      // After an error, WebGPU skips the work and carries on, which leaves an earlier batch's outputs to be read.
      for (const filter of ERRORS) device.pushErrorScope(filter);
      const readBack = this.submit(pipeline, batch, isFirst);
      const checks = ERRORS.map(async () => {
        const error = await device.popErrorScope();
        if (error) throw new GpuLost(`the device failed: ${error.message}`);
      });
      const reading = read(readBack, 4 * (tasks + batch.outputWords), this.hungSeconds);
      const [words] = await Promise.all([reading, ...checks]);
      if (!words.subarray(0, tasks).includes(0)) return words.subarray(tasks);
    }
  }

  /** One dispatch. Returns the buffer that its outputs are copied to. */
  private submit(pipeline: GPUComputePipeline, batch: Parcel, isFirst: boolean): GPUBuffer {
    const { device } = this;
    const [outputBytes, scratchBytes] = [4 * (taskCount(batch) + batch.outputWords), 4 * batch.scratchWords];
    const inputs = this.buffer('inputs', batch.offsets.byteLength + batch.inputs.byteLength);
    const outputs = this.buffer('outputs', outputBytes);
    const scratch = this.buffer('scratch', scratchBytes);
    const readBack = this.buffer('readBack', outputBytes);
    const entries = [inputs, outputs, scratch].map((buffer, binding) => ({ binding, resource: { buffer } }));

    const encoder = device.createCommandEncoder();
    if (isFirst) {
      device.queue.writeBuffer(inputs, 0, batch.offsets);
      device.queue.writeBuffer(inputs, batch.offsets.byteLength, batch.inputs);
      encoder.clearBuffer(outputs, 0, outputBytes);
      encoder.clearBuffer(scratch, 0, scratchBytes);
    }
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, device.createBindGroup({ layout: this.bindings, entries }));
    pass.dispatchWorkgroups(taskCount(batch));
    pass.end();
    encoder.copyBufferToBuffer(outputs, 0, readBack, 0, outputBytes);
    device.queue.submit([encoder.finish()]);
    return readBack;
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

async function read(buffer: GPUBuffer, bytes: number, hungSeconds: number): Promise<Uint32Array> {
  pollEagerly();
  let timer: NodeJS.Timeout | undefined;
  await new Promise((resolve, reject) => {
    timer = setTimeout(() => reject(new GpuLost('the device stopped answering')), 1000 * hungSeconds);
    buffer.mapAsync(MAP_READ, 0, bytes).then(resolve, () => reject(new GpuLost('the device was lost')));
  }).finally(() => clearTimeout(timer));
  const words = new Uint32Array(buffer.getMappedRange(0, bytes).slice(0));
  buffer.unmap();
  return words;
}
