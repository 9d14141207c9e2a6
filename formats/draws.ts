import { formatCsvRow } from './csv.ts';
import { distinct } from './tables.ts';

type Segment = readonly Float64Array[];
type Chain = AsyncIterable<Segment> | Iterable<Segment>;
type Text = () => AsyncIterable<string | Uint8Array>;

/** A run's draws in both layouts. */
export interface DrawFiles {
  readonly all: Text;
  readonly chains: readonly Text[];
}

/** A row for each kept draw, in the layout of R's `posterior::as_draws_df`, a segment at a time. */
export async function* drawsCsv(names: readonly string[], chains: readonly Chain[]): AsyncGenerator<string> {
  yield formatCsvRow(['.chain', '.iteration', '.draw', ...names]);
  let draw = 0;
  for (const [index, segments] of chains.entries()) {
    let iteration = 0;
    for await (const columns of segments) {
      const row = (_: number, i: number): string =>
        formatCsvRow([index + 1, ++iteration, ++draw, ...columns.map((column) => column[i])]);
      yield Array.from(columns[0], row).join('');
    }
  }
}

/** The first `count` draws of one chain in CmdStan's layout, which ArviZ's `from_cmdstan` reads. */
export async function* chainCsv(
  names: readonly string[],
  segments: Chain,
  count = Infinity,
): AsyncGenerator<string> {
  yield `${stanNames(names).join(',')}\n`;
  let left = count;
  for await (const columns of segments) {
    const row = (_: number, i: number): string => `${columns.map((column) => column[i]).join(',')}\n`;
    yield Array.from(columns[0].subarray(0, left), row).join('').replaceAll('Infinity', 'inf');
    left -= columns[0].length;
    if (left <= 0) return;
  }
}

/** Padded, so that a wildcard lists the chains in order. */
export function chainFileName(number: number, chainCount: number): string {
  return `draws-chain-${String(number).padStart(String(chainCount).length, '0')}.csv`;
}

export function isChainFile(name: string): boolean {
  return /^draws-chain-\d+\.csv$/.test(name);
}

/**
 * The layout has no quoting, a dot starts an array's index, and a sampler's own record ends in `__`. Groups stay in
 * the names, since as an array's index they would show a parameter that one group fixes as drawn at zero.
 */
function stanNames(names: readonly string[]): string[] {
  const parts = names.map((name) => /^([^[]*?)(__)?(\[.*)?$/s.exec(name) ?? []);
  const plain = parts.map(([, parameter, , group = '']) =>
    (parameter + group).replace(/[^\p{L}\p{M}\p{N}[\]+-]/gu, '_'),
  );
  return distinct(plain).map((name, column) => name + (parts[column][2] ?? ''));
}
