import { sum } from '../../core/numeric/arrays.ts';
import { MAX_TASK_WORDS, type Task } from './kernel.ts';

/** With each kernel's bound on what a task does in one dispatch, this bounds the dispatch. */
export const MAX_PARCEL_TASKS = 1024;
export const OFFSETS_PER_TASK = 4;

/** Tasks side by side, no more than one dispatch may hold. A few arrays cross threads far faster than a few each. */
export interface Parcel {
  /** For each task, where its input, common input, output and scratch begin. */
  readonly offsets: Uint32Array;
  readonly inputs: Uint32Array;
  readonly outputWords: number;
  readonly scratchWords: number;
}

export function wordsOf({ input, common, outputWords, scratchWords = 0 }: Task): number {
  return input.length + (common?.length ?? 0) + outputWords + scratchWords;
}

export function taskCount({ offsets }: Parcel): number {
  return offsets.length / OFFSETS_PER_TASK;
}

export function fitTogether(parcels: readonly Parcel[]): boolean {
  const words = sum(
    parcels.map(({ inputs, outputWords, scratchWords }) => inputs.length + outputWords + scratchWords),
  );
  return sum(parcels.map(taskCount)) <= MAX_PARCEL_TASKS && words <= MAX_TASK_WORDS;
}

export function toParcels(tasks: readonly Task[]): Parcel[] {
  const parcels: Parcel[] = [];
  let [first, words] = [0, 0];
  tasks.forEach((task, i) => {
    if (wordsOf(task) > MAX_TASK_WORDS) throw new Error(`a task has more than ${MAX_TASK_WORDS} words`);
    if (i - first === MAX_PARCEL_TASKS || words + wordsOf(task) > MAX_TASK_WORDS) {
      parcels.push(wrap(tasks.slice(first, i)));
      [first, words] = [i, 0];
    }
    words += wordsOf(task);
  });
  return tasks.length === 0 ? [] : [...parcels, wrap(tasks.slice(first))];
}

function wrap(tasks: readonly Task[]): Parcel {
  const placed = new Map<Uint32Array, number>();
  let [inputWords, outputWords, scratchWords] = [0, 0, 0];
  const place = (words: Uint32Array): number => {
    const known = placed.get(words);
    if (known !== undefined) return known;
    placed.set(words, inputWords);
    inputWords += words.length;
    return inputWords - words.length;
  };
  const offsets: number[] = [];
  for (const task of tasks) {
    offsets.push(place(task.input), task.common ? place(task.common) : 0, outputWords, scratchWords);
    outputWords += task.outputWords;
    scratchWords += task.scratchWords ?? 0;
  }
  const inputs = new Uint32Array(inputWords);
  placed.forEach((at, words) => inputs.set(words, at));
  return { offsets: Uint32Array.from(offsets), inputs, outputWords, scratchWords };
}

/** Its outputs are those of the parts, one after another. */
export function join(parts: readonly Parcel[]): Parcel {
  if (parts.length === 1) return parts[0];
  const offsets = new Uint32Array(sum(parts.map((part) => part.offsets.length)));
  const inputs = new Uint32Array(sum(parts.map((part) => part.inputs.length)));
  let [rows, inputWords, outputWords, scratchWords] = [0, 0, 0, 0];
  for (const part of parts) {
    const shifts = [inputWords, inputWords, outputWords, scratchWords];
    offsets.set(
      part.offsets.map((offset, i) => offset + shifts[i % OFFSETS_PER_TASK]),
      rows,
    );
    inputs.set(part.inputs, inputWords);
    rows += part.offsets.length;
    inputWords += part.inputs.length;
    outputWords += part.outputWords;
    scratchWords += part.scratchWords;
  }
  return { offsets, inputs, outputWords, scratchWords };
}

/** Cuts the outputs of some parcels into those of the tasks, or of the smaller parcels, that made them up. */
export function split(
  outputs: readonly Uint32Array[],
  parts: readonly { outputWords: number }[],
): Uint32Array[] {
  let [parcel, at] = [0, 0];
  return parts.map(({ outputWords }) => {
    while (at + outputWords > outputs[parcel].length) [parcel, at] = [parcel + 1, 0];
    at += outputWords;
    return outputs[parcel].subarray(at - outputWords, at);
  });
}
