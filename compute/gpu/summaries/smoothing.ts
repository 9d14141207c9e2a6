import type { Smoothing } from '../../../core/summaries/accelerator.ts';
import { asFloats, asWords, MAX_TASK_WORDS, type Operation } from '../kernel.ts';
import { wordsOf } from '../layout.ts';
import { inputRecord } from '../record.ts';

/** In cells read, since a row is never split between dispatches. */
const MAX_WORK_PER_ROW = 2 ** 22;

const ROW = inputRecord('Row', {
  columns: 'u32',
  rows: 'u32',
  stride: 'u32',
  centre: 'u32',
  reachX: 'u32',
  reachY: 'u32',
});

/** A task makes one row of one layer's sums. Each sum is one lane's, in a fixed order. */
const SOURCE = /* wgsl */ `
${ROW.source}

fn gapBetween(a: u32, b: u32) -> u32 { return max(a, b) - min(a, b); }

fn run(lane: u32) -> bool {
  let task = readRow(0u);
  // The common input is the kernel along x, the kernel along y, and the layer.
  let alongY = task.reachX + 1u;
  let layer = alongY + task.reachY + 1u;

  for (var column = lane; column < task.columns; column += LANES) {
    var total = 0.0;
    for (var row = task.centre - min(task.centre, task.reachY); row <= min(task.rows - 1u, task.centre + task.reachY); row++) {
      total += commonFloat(alongY + gapBetween(row, task.centre)) * commonFloat(layer + row * task.columns + column);
    }
    setScratchFloat(column, total);
  }
  storageBarrier();

  for (var block = lane; block < task.columns / task.stride; block += LANES) {
    let centre = block * task.stride + task.stride / 2u;
    var total = 0.0;
    for (var column = centre - min(centre, task.reachX); column <= min(task.columns - 1u, centre + task.reachX); column++) {
      total += commonFloat(gapBetween(column, centre)) * scratchFloat(column);
    }
    setOutputFloat(block, total);
  }
  return true;
}
`;

/** See `SummaryAccelerator.smooth`. */
export function smooth({
  layers,
  columns,
  rows,
  stride,
  alongX,
  alongY,
}: Smoothing): Operation<Float64Array[] | 'declined'> {
  const [width, height] = [columns / stride, rows / stride];
  const [reachX, reachY] = [alongX.length - 1, alongY.length - 1];
  // Areas in the data's unit could lie beyond the range of single precision.
  const scales = layers.map(
    (layer) => layer.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1,
  );
  const tasks = layers.flatMap((layer, l) => {
    const floats = new Float32Array(alongX.length + alongY.length + layer.length);
    floats.set([...alongX, ...alongY]);
    floats.set(
      layer.map((value) => value / scales[l]),
      alongX.length + alongY.length,
    );
    const common = asWords(floats);
    return Array.from({ length: height }, (_, row) => {
      const input = new Uint32Array(ROW.words);
      ROW.write({ columns, rows, stride, centre: row * stride + (stride - 1) / 2, reachX, reachY }, input, 0);
      return { input, common, outputWords: width, scratchWords: columns };
    });
  });
  const suits =
    2 * (columns * reachY + width * reachX) <= MAX_WORK_PER_ROW &&
    tasks.every((task) => wordsOf(task) <= MAX_TASK_WORDS);
  return {
    kernel: { name: 'smoothing', source: SOURCE },
    tasks: suits ? tasks : [],
    read(outputs) {
      if (!suits) return 'declined';
      return scales.map((scale, l) => {
        const sums = new Float64Array(width * height);
        for (let row = 0; row < height; row++) sums.set(asFloats(outputs[l * height + row]), row * width);
        return sums.map((value) => value * scale);
      });
    },
  };
}
