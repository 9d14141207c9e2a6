import type { PatternAnswer, PatternRequest } from '../../../core/accelerator.ts';
import { toPoints, type Points } from '../../../core/geometry/points.ts';
import { RimModel } from '../../../core/models/rim.ts';
import type { StraussModel } from '../../../core/models/strauss.ts';
import { MAX_TASK_WORDS, type Operation, type Task } from '../kernel.ts';
import { wordsOf } from '../layout.ts';
import { bitsOf } from '../record.ts';
import { effortFor, type Effort } from './effort.ts';
import { frameOf, type Frame } from './frame.ts';
import { POINT_WORDS, SAMPLER_WORDS } from './generation-shader.ts';
import {
  COUNT_AT,
  DRAW,
  EFFORT,
  EFFORT_AT,
  METRIC,
  METRIC_AT,
  POINTS_AT,
  UNFINISHED_AT,
  ZONE,
  ZONES_AT,
} from './records.ts';
import { packScaling } from './scaling.ts';
import { STRAUSS_KERNEL } from './strauss-shader.ts';

/** Above the shader's rounding of a scaled distance: relative to it, and in the frame's unit. */
const [RELATIVE_ROUNDING, ROUNDING] = [1e-5, 2 ** -21];

const NO_POINTS = toPoints([], []);

/** A task for each pattern that the shader can draw. `override` lets tests change what a draw is given. */
export function drawPatterns(
  requests: readonly PatternRequest[],
  override?: Partial<Effort>,
): Operation<PatternAnswer[]> {
  const packed = requests.map((request) => pack(request, override));
  return {
    kernel: STRAUSS_KERNEL,
    tasks: packed.filter((task) => task !== undefined),
    read(outputs) {
      let next = 0;
      return requests.map(({ model }, i) => (packed[i] ? unpack(outputs[next++], model) : 'declined'));
    },
  };
}

function pack(request: PatternRequest, override?: Partial<Effort>): Task | undefined {
  const { model, seed, chain } = request;
  const frame = frameOf(model.window);
  const scaling = packScaling(model, frame);
  const [held, start] = [model instanceof RimModel ? model.inner : NO_POINTS, chain?.start ?? NO_POINTS];
  const planned = scaling && effortFor(request, frame, scaling, held.x.length);
  if (!scaling || !planned) return undefined;
  const effort = Object.assign(planned, override);

  const heldAt = ZONES_AT + ZONE.words * scaling.zones.length;
  const startAt = heldAt + 2 * held.x.length;
  const input = new Uint32Array(startAt + 2 * start.x.length);
  const draw = {
    key0: seed[0],
    key1: seed[1],
    key2: seed[2],
    key3: seed[3],
    perfect: Number(!chain),
    heldCount: held.x.length,
    startCount: start.x.length,
    radius: radiusIn(frame, model),
    inverseLogGamma: 1 / Math.log(model.gamma),
  };
  DRAW.write(draw, input, 0);
  EFFORT.write(effort, input, EFFORT_AT);
  METRIC.write(scaling.metric, input, METRIC_AT);
  scaling.zones.forEach((zone, i) => ZONE.write(zone, input, ZONES_AT + ZONE.words * i));
  writePoints(held, frame, input, heldAt);
  writePoints(start, frame, input, startAt);

  const task = {
    input,
    common: frame.words,
    outputWords: POINTS_AT + 2 * effort.capacity,
    scratchWords: SAMPLER_WORDS + 2 * (effort.columns * effort.rows + POINT_WORDS * effort.capacity),
  };
  return wordsOf(task) <= MAX_TASK_WORDS ? task : undefined;
}

function writePoints({ x, y }: Points, { centre, unit }: Frame, input: Uint32Array, at: number): void {
  for (let i = 0; i < x.length; i++) {
    input[at + 2 * i] = bitsOf((x[i] - centre.x) / unit);
    input[at + 2 * i + 1] = bitsOf((y[i] - centre.y) / unit);
  }
}

/** A hard core errs wide, since one pair that the CPU finds close would make the pattern impossible. */
function radiusIn({ unit }: Frame, { radius, gamma, scaling }: StraussModel): number {
  return gamma > 0 ? radius / unit : (radius / unit) * (1 + RELATIVE_ROUNDING) + ROUNDING / scaling.minScale;
}

function unpack(output: Uint32Array, model: StraussModel): Points | 'unfinished' {
  if (output[UNFINISHED_AT] !== 0) return 'unfinished';
  const { centre, unit } = frameOf(model.window);
  // The lanes write in whatever order they finish. Sorting the pairs by their bits leaves no trace of it.
  const { buffer } = output.slice(POINTS_AT, POINTS_AT + 2 * output[COUNT_AT]);
  const { length } = new BigUint64Array(buffer).sort();
  const pairs = new Float32Array(buffer);
  const [x, y] = [new Float64Array(length), new Float64Array(length)];
  let count = 0;
  for (let i = 0; i < length; i++) {
    x[count] = centre.x + unit * pairs[2 * i];
    y[count] = centre.y + unit * pairs[2 * i + 1];
    // Rounding puts about one point in 10^7 just outside.
    count += +model.admits(x[count], y[count]);
  }
  return { x: x.subarray(0, count), y: y.subarray(0, count) };
}
