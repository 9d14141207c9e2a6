import type { z } from 'zod';
import type { Accelerator } from '../core/accelerator.ts';
import type { Dataset } from '../core/dataset.ts';
import type { Timed } from '../core/frames.ts';
import type { Picture } from '../core/imaging/picture.ts';

/** All that an analysis's steps depend on. It is plain data, so it can be stored and sent between threads. */
export interface Job<Options = unknown, Plan = unknown> {
  readonly data: Dataset;
  readonly options: Options;
  readonly plan: Plan;
  /** The exception: a thread that has a GPU adds this for one step, and it is never stored. */
  readonly accelerator?: Accelerator;
}

/** One quantity that a chain records at each kept iteration. */
export interface Column {
  readonly group: string | null;
  /** In a hierarchical model, the place in its group, from 1, of the pattern whose own parameter this is. */
  readonly individual?: number;
  readonly parameter: string;
  /** A parameter that must converge; otherwise an individual's, or a record of the sampler's own behaviour. */
  readonly monitored: boolean;
  /** A count may rightly be the same in every draw, where any other quantity would be stuck. */
  readonly isCount?: boolean;
}

/** One chain's draws, an array for each column. */
export type ChainDraws = readonly Float64Array[];
/** Every chain's draws, all of one length. */
export type Draws = readonly ChainDraws[];

export interface Schedule {
  readonly chains: number;
  readonly warmup: number;
  /** Kept draws per chain. Without it, the stopping rule decides, up to `maxDraws`. */
  readonly draws?: number;
  readonly maxDraws: number;
}

export interface Segment {
  readonly state: Uint8Array;
  /** Iterations done since the chain began, warm-up included. */
  readonly iteration: number;
  readonly draws: ChainDraws;
  /** What its iterations gave that has no fixed size, in the analysis's own layout. It is stored with the draws. */
  readonly records?: Float64Array;
}

/** What each chain has beside its draws. While chains run, both may be ahead of the draws. */
export interface Kept {
  /** The latest, which hold running totals of anything too large to keep for every draw. */
  readonly states: readonly Uint8Array[];
  /** Those of all its segments, joined. */
  readonly records: readonly Float64Array[];
}

export interface NewFrames {
  readonly seen: readonly Timed[];
  readonly truth: readonly Timed[];
  readonly warnings: readonly string[];
}

export interface Appended {
  readonly data: Dataset;
  /** Whether the new frames change the plan, so that the run must begin again rather than carry on. */
  readonly restarts: boolean;
}

export interface Sampler<Options, Plan> {
  /** Undefined if these options ask for a method that has no chains. */
  schedule(options: Options, data: Dataset): Schedule | undefined;
  columns(plan: Plan): Column[];
  start(job: Job<Options, Plan>, chain: number): Uint8Array;
  /** Runs to iteration `until`, or stops sooner if `shouldYield`. Where it stops never changes a draw. */
  advance(job: Job<Options, Plan>, state: Uint8Array, until: number, shouldYield: () => boolean): Segment;
}

/**
 * An analysis declares its options and result once, and supplies pure steps. Flags, GraphQL types, forms and the
 * durable workflow all follow from this.
 */
export interface Analysis<Options = unknown, Plan = unknown, Result = unknown, Given = Options> {
  readonly name: string;
  /** Other spellings of its command. */
  readonly aliases?: readonly string[];
  readonly description: string;
  /** `plots` are patterns in pairs, one true and one observed; `frames` are patterns in time. */
  readonly input: 'nothing' | 'patterns' | 'study' | 'plots' | 'frames' | 'images' | 'image-or-pattern';
  readonly options: z.ZodType<Given>;
  readonly result: z.ZodType<Result>;
  /**
   * Fills in the options that follow from others, or throws an InputError if they conflict. It runs once, on the options
   * as given, and the other steps and the store see only what it returns.
   */
  complete?(given: Given): Options;
  /** Throws an InputError if the options do not suit the data. It is quick, and runs before anything is stored. */
  check(data: Dataset, options: Options): void;
  /** Resolves everything that is left to the data. The plan is recorded with the run, as JSON. */
  plan(data: Dataset, options: Options): Plan;
  /** Whether these options give a GPU any work. Without it, none do. */
  accelerated?(options: Options): boolean;
  /** A quick analysis has no chains, and does its work in `summarize`. */
  readonly sampler?: Sampler<Options, Plan>;
  /** Only for an analysis whose iterations are frames. Its runs are appended to, and never extended. */
  append?(data: Dataset, options: Options, added: NewFrames): Appended;
  /** What `summarize` needs beside the draws. It is given nothing else, as either may be large. */
  readonly reads?: readonly (keyof Kept)[];
  /** An interim summary (`final` false) may leave out what is slow. */
  summarize(job: Job<Options, Plan>, draws: Draws, final: boolean, kept?: Kept): Result;
  /** Pictures that follow from a final result, and are stored beside it. Their names serve as file names. */
  illustrate?(job: Job<Options, Plan>, result: Result): Picture[];
}
