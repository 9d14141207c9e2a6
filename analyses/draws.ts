import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { concatenate } from '../core/numeric/arrays.ts';
import type { ChainDraws, Column, Draws } from './analysis.ts';
import { drawCount } from './stopping.ts';

const TRACE_LENGTH = 250;

/** An evenly thinned history of one parameter. */
export interface Trace {
  readonly group: string | null;
  readonly parameter: string;
  /** The number, from 1, of each draw shown. */
  readonly draws: number[];
  /** For each chain, its values at those draws. */
  readonly chains: number[][];
}

/** Joins each chain's segments, and cuts every chain to the length of the shortest. */
export function joinSegments(chains: readonly (readonly ChainDraws[])[], columnCount: number): Draws {
  const joined = chains.map((segments) =>
    Array.from({ length: columnCount }, (_, column) =>
      concatenate(segments.map((segment) => segment[column])),
    ),
  );
  const shortest = Math.min(...joined.map((columns) => columns[0].length));
  return joined.map((columns) => columns.map((values) => values.subarray(0, shortest)));
}

/** Over the doubles of every column of chain 1, then of chain 2, and so on. Every supported CPU is little-endian. */
export function drawsSha256(draws: Draws): string {
  const hash = sha256.create();
  for (const values of draws.flat())
    hash.update(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
  return bytesToHex(hash.digest());
}

/** What a sampled result says of its draws. */
export function recordOf(
  seed: string,
  draws: Draws,
): { seed: string; chains: number; drawsPerChain: number; drawsSha256: string } {
  return { seed, chains: draws.length, drawsPerChain: drawCount(draws), drawsSha256: drawsSha256(draws) };
}

export function tracesOf(columns: readonly Column[], draws: Draws): Trace[] {
  const count = drawCount(draws);
  const length = Math.min(count, TRACE_LENGTH);
  const shown = Array.from({ length }, (_, i) => Math.ceil(((i + 1) * count) / length));
  return columns.flatMap(({ group, parameter, monitored }, column) => {
    const chains = draws.map((chain) => shown.map((draw) => Number(chain[column][draw - 1].toPrecision(7))));
    return monitored ? [{ group, parameter, draws: shown, chains }] : [];
  });
}

/** In the style of Stan, as R's posterior and ArviZ expect: `beta[control]`, and `accepted__` for the sampler's own. */
export function columnName({ group, individual, parameter, monitored }: Column): string {
  if (individual !== undefined) return `individual_${parameter}[${group},${individual}]`;
  return `${parameter}${monitored ? '' : '__'}${group === null ? '' : `[${group}]`}`;
}
