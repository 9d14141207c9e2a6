import type { Task } from './kernel.ts';

const OFFSETS_PER_TASK = 4;

/** Tasks side by side in three buffers, as prelude.ts reads them. */
export interface Layout {
  readonly inputs: Uint32Array;
  readonly outputWords: number;
  readonly scratchWords: number;
  split(outputs: Uint32Array): Uint32Array[];
}

export function wordsOf({ input, common, outputWords, scratchWords = 0 }: Task): number {
  return input.length + (common?.length ?? 0) + outputWords + scratchWords;
}

export function layOut(tasks: readonly Task[]): Layout {
  const placed = new Map<Uint32Array, number>();
  let [inputWords, outputWords, scratchWords] = [OFFSETS_PER_TASK * tasks.length, tasks.length, 0];
  const place = (words: Uint32Array): number => {
    const known = placed.get(words);
    if (known !== undefined) return known;
    placed.set(words, inputWords);
    inputWords += words.length;
    return inputWords - words.length;
  };
  const rows = tasks.map((task) => {
    const row = [place(task.input), task.common ? place(task.common) : 0, outputWords, scratchWords];
    outputWords += task.outputWords;
    scratchWords += task.scratchWords ?? 0;
    return row;
  });

  const inputs = new Uint32Array(inputWords);
  inputs.set(rows.flat());
  for (const [words, at] of placed) inputs.set(words, at);
  return {
    inputs,
    outputWords,
    scratchWords,
    split: (outputs) => rows.map(([, , at], i) => outputs.subarray(at, at + tasks[i].outputWords)),
  };
}
