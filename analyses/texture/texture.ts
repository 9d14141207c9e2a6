import type { Dataset } from '../../core/dataset.ts';
import type { Analysis, Schedule } from '../analysis.ts';
import { resolveCamera } from '../images/camera.ts';
import { frameOf } from '../images/choice.ts';
import { samplerOf } from '../stepping.ts';
import { textureEngine } from './engine.ts';
import { textureOptions, type TextureOptions } from './options.ts';
import { planTexture, type TexturePlan } from './plan.ts';
import { reconstructionOf } from './reconstruction.ts';
import { textureResult, type TextureResult } from './results.ts';
import { settingOf } from './setting.ts';
import { summarizeTexture } from './summary.ts';

export const texture: Analysis<TextureOptions, TexturePlan, TextureResult> = {
  name: 'texture',
  description:
    "Map a texture's scale and rotation against a training image, and find its surface's orientation.",
  input: 'images',
  options: textureOptions,
  result: textureResult,
  check(data, options) {
    const { image, box } = settingOf(data, options);
    resolveCamera(options, frameOf(image).bounds, box, image.focal);
  },
  plan: planTexture,
  sampler: samplerOf(scheduleOf, () => textureEngine),
  reads: ['records'],
  summarize: summarizeTexture,
  illustrate: (job, result) => [reconstructionOf(job, result)],
};

/** The draws are fixed in number, as the stopping rule would compare one tile's chains with another's. */
function scheduleOf(options: TextureOptions, data: Dataset): Schedule {
  const { chains, warmup, draws } = options;
  return { chains: chains * settingOf(data, options).tiles.length, warmup, draws, maxDraws: draws };
}
