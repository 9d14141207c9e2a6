// With "render SCENE MEGAPIXELS FILE", writes a simulated colour PNG. With "ANALYSIS FILE", reads and analyses one, and
// prints what that cost.
import { readFileSync, writeFileSync } from 'node:fs';
import { findAnalysis, parseOptions, type DetectResult, type OrientResult } from '../analyses/index.ts';
import { TASKS } from '../compute/tasks.ts';
import { pictureOf } from '../core/imaging/plane.ts';
import { dots, masonry, render, seenBy } from '../core/imaging/simulated.ts';
import { slopeOf } from '../core/orientation/slope.ts';
import { Rng } from '../core/random/rng.ts';
import { readImage } from '../formats/image/read.ts';
import { encodePng } from '../formats/image/write.ts';
import { cameraFor, errorOf } from '../validation/planes.ts';

export interface ImageCost {
  readonly seconds: number;
  readonly megabytes: number;
  readonly answer: string;
}

const ANGLES = { slant: 25, tilt: 60 };
const FOV = 54;
const TINT = [1, 0.8, 0.7];

/** Elements have one size in pixels, so the larger image has ten times as many, and cannot be reduced any further. */
async function renderScene(scene: string, megapixels: number, file: string): Promise<void> {
  const width = Math.round(Math.sqrt(1.5e6 * megapixels));
  const size = { width, height: Math.round(width / 1.5) };
  const wall = seenBy(
    cameraFor(size, FOV),
    slopeOf(ANGLES),
    masonry({ length: 60, height: 28, joint: 4, bond: 0.5 }),
  );
  const noise = { sd: 0.02, rng: Rng.fromSeed('bench') };
  const grey = pictureOf(
    scene,
    render(size, scene === 'wall' ? wall : dots(40, 7, 10), { samples: 1, noise }),
  );
  const samples = new Uint8Array(3 * grey.samples.length).map(
    (_, at) => TINT[at % 3] * grey.samples[Math.floor(at / 3)],
  );
  writeFileSync(file, await encodePng({ ...grey, channels: 3, samples }));
}

async function measure(name: string, file: string): Promise<ImageCost> {
  const before = process.cpuUsage();
  const data = {
    replicates: [],
    images: [await readImage({ name: file, bytes: readFileSync(file) })],
    warnings: [],
  };
  const options = parseOptions(findAnalysis(name), name === 'orient' ? { fov: FOV } : {});
  const { result } = TASKS.summarize(name, { data, options, plan: null }, [], true);
  const { user, system } = process.cpuUsage(before);
  return {
    seconds: (user + system) / 1e6,
    megabytes: process.resourceUsage().maxRSS / 1024,
    answer:
      name === 'orient'
        ? `${errorOf(result as OrientResult, ANGLES).toFixed(2)}° off`
        : `${(result as DetectResult).x.length} points`,
  };
}

const [task, ...rest] = process.argv.slice(2);
if (task === 'render') await renderScene(rest[0], Number(rest[1]), rest[2]);
else console.log(JSON.stringify(await measure(task, rest[0])));
