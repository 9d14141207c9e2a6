import { messageOf } from '../../core/errors.ts';
import type { Adapter } from './messages.ts';

/** Not every software adapter admits to being one. */
const SOFTWARE = /swiftshader|llvmpipe|lavapipe|softpipe|basic.render|\bwarp\b/i;

/** The package is optional, so the build must not look for it. */
const PACKAGE: string = 'webgpu';

/** The process crashes if these are collected while a device lives. */
const keptAlive: unknown[] = [];

type Info = Pick<GPUAdapterInfo, 'vendor' | 'architecture' | 'device' | 'description' | 'isFallbackAdapter'>;

export function describeAdapter(info: Info): Adapter {
  const { vendor, architecture, device, description, isFallbackAdapter } = info;
  if (device === 'null-backend')
    throw new Error("WebGPU's only adapter is null-backend, which computes nothing");
  const model = device.replaceAll('-', ' ').trim() || vendor || 'unnamed';
  const name = description ? `${model} (${description})` : model;
  return { name, software: isFallbackAdapter || SOFTWARE.test(`${architecture} ${name}`) };
}

export async function openDevice(): Promise<{ adapter: Adapter; device: GPUDevice }> {
  const { create } = (await import(PACKAGE).catch((error: unknown) => {
    throw new Error(`the optional package webgpu cannot be loaded (${messageOf(error).split('\n')[0]})`);
  })) as { create: (options: string[]) => GPU };
  const gpu = create([]);
  const found = await gpu.requestAdapter({ powerPreference: 'high-performance' });
  if (!found) throw new Error('WebGPU finds no adapter; it needs a Vulkan, Metal or Direct3D 12 driver');
  keptAlive.push(gpu, found);
  return { adapter: describeAdapter(found.info), device: await found.requestDevice() };
}
