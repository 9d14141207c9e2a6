import { expect, it } from 'vitest';
import { Broker, MAX_BATCH_TASKS } from './broker.ts';
import { MAX_TASK_WORDS } from './kernel.ts';

const work = (source, values, scratchWords = 0) => ({
  kernel: { name: source, source },
  tasks: values.map((value) => ({ input: Uint32Array.of(value), outputWords: 1, scratchWords })),
});
const valuesOf = (outputs) => outputs.map(([value]) => value);

/** Its device gives each task's input back, and fails the kernel "bad". */
function echoing() {
  const batches = [];
  const broker = new Broker(async ({ kernel, tasks }) => {
    batches.push([kernel.name, tasks.length]);
    if (kernel.name === 'bad') throw new Error('no good');
    return tasks.map(({ input }) => input);
  });
  return { batches, run: (...given) => broker.run(work(...given)).then(valuesOf) };
}

it('joins waiting requests for one kernel, and gives each its own outputs', async () => {
  const { batches, run } = echoing();
  const answers = await Promise.all([run('a', [1, 2]), run('b', [3]), run('a', [4]), run('a', [])]);
  expect(answers).toEqual([[1, 2], [3], [4], []]);
  expect(batches.join(' ')).toBe('a,3 b,1');
});

it('splits a request that has too many tasks or words, and lets others in between', async () => {
  const { batches, run } = echoing();
  const many = [...Array(MAX_BATCH_TASKS + 5).keys()];
  const answers = await Promise.all([run('a', many), run('b', [1, 2, 3], 0.4 * MAX_TASK_WORDS)]);
  expect(answers).toEqual([many, [1, 2, 3]]);
  expect(batches.join(' ')).toBe(`a,${MAX_BATCH_TASKS} b,2 a,5 b,1`);
});

it('fails only the requests at fault', async () => {
  const { run } = echoing();
  const answers = [run('bad', [1]), run('a', [1], MAX_TASK_WORDS), run('a', [2])];
  expect(await Promise.all(answers.map((answer) => answer.catch(({ message }) => message)))).toEqual([
    'no good',
    expect.stringContaining('more than'),
    [2],
  ]);
});
