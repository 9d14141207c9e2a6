/** The invocations that work on one task together. */
export const LANES = 64;

/** The most words that a task may have in all: half of the smallest buffer that WebGPU guarantees. */
export const MAX_TASK_WORDS = 2 ** 24;

/**
 * WGSL that defines `fn run(lane: u32) -> bool`, with the functions of prelude.ts at hand. Every lane of a task calls
 * it, once a dispatch, until lane 0 returns true. Drivers reset a device whose dispatch lasts about two seconds, so
 * long work keeps its place in the scratch words and returns false.
 */
export interface Kernel {
  readonly name: string;
  readonly source: string;
}

/** One workgroup's work. It sees no other task, so its output does not depend on which share its dispatch. */
export interface Task {
  readonly input: Uint32Array;
  /** More input, such as a window's edges, which is sent once for all the tasks that hold the same array. */
  readonly common?: Uint32Array;
  /** Output and scratch start as zeros, and last between dispatches. */
  readonly outputWords: number;
  readonly scratchWords?: number;
}

export interface Work {
  readonly kernel: Kernel;
  readonly tasks: readonly Task[];
}

/** Work, and how to read its tasks' outputs. */
export interface Operation<Result> extends Work {
  read(outputs: readonly Uint32Array[]): Result;
}

/** Blocks until the operation is done. */
export type Perform = <Result>(operation: Operation<Result>) => Result;

/** The same memory, read the other way. */
export function asWords(floats: Float32Array): Uint32Array {
  return new Uint32Array(floats.buffer, floats.byteOffset, floats.length);
}

export function asFloats(words: Uint32Array): Float32Array {
  return new Float32Array(words.buffer, words.byteOffset, words.length);
}
