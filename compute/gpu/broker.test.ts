import { expect, it } from 'vitest';
import { Broker } from './broker.ts';
import { MAX_TASK_WORDS } from './kernel.ts';
import { MAX_PARCEL_TASKS, split, taskCount, toParcels } from './layout.ts';

/** Its device adds each task's input to its common input, and fails the kernel "bad". */
function adding() {
  const batches = [];
  const broker = new Broker(async ({ name }, batch) => {
    batches.push([name, taskCount(batch)]);
    if (name === 'bad') throw new Error('no good');
    const { offsets, inputs } = batch;
    const outputs = new Uint32Array(batch.outputWords);
    for (let at = 0; at < offsets.length; at += 4)
      outputs[offsets[at + 2]] = inputs[offsets[at]] + inputs[offsets[at + 1]];
    return outputs;
  });
  async function run(name, values, added = 0, scratchWords = 0) {
    const common = Uint32Array.of(added);
    const tasks = values.map((value) => ({
      input: Uint32Array.of(value),
      common,
      outputWords: 2,
      scratchWords,
    }));
    const outputs = await broker.run({ kernel: { name, source: name }, parcels: toParcels(tasks) });
    return split(outputs, tasks).map(([value]) => value);
  }
  return { batches, run };
}

it('joins waiting requests for one kernel, and gives each its own outputs', async () => {
  const { batches, run } = adding();
  const answers = await Promise.all([run('a', [1, 2], 10), run('b', [3]), run('a', [4], 20), run('a', [])]);
  expect(answers).toEqual([[11, 12], [3], [24], []]);
  expect(batches.join(' ')).toBe('a,3 b,1');
});

it('splits a request that has too many tasks or words, and lets others in between', async () => {
  const { batches, run } = adding();
  const many = [...Array(MAX_PARCEL_TASKS + 5).keys()];
  const answers = await Promise.all([run('a', many), run('a', [1, 2, 3], 0, 0.4 * MAX_TASK_WORDS)]);
  expect(answers).toEqual([many, [1, 2, 3]]);
  expect(batches.join(' ')).toBe(`a,${MAX_PARCEL_TASKS} a,7 a,1`);
});

it('fails only the requests at fault', async () => {
  const { run } = adding();
  const answers = [run('bad', [1]), run('a', [1], 0, MAX_TASK_WORDS), run('a', [2])];
  expect(await Promise.all(answers.map((answer) => answer.catch(({ message }) => message)))).toEqual([
    'no good',
    expect.stringContaining('more than'),
    [2],
  ]);
});
