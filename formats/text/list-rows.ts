import { listSome } from '../../core/dataset.ts';

const MAX_LISTED_RUNS = 100;

export function warnOfRows(what: string, lines: readonly number[]): string[] {
  return lines.length > 0 ? [`${what}: ${listRows(lines)}`] : [];
}

/** `lines` are in order. Many are counted, and given as runs. */
export function listRows(lines: readonly number[]): string {
  if (lines.length <= 5) return listSome(lines, (line) => `row ${line}`);
  const starts = [...lines.keys()].filter((i) => lines[i] !== lines[i - 1] + 1);
  const runs = starts.slice(0, MAX_LISTED_RUNS).map((start, run) => {
    const end = (starts.at(run + 1) ?? lines.length) - 1;
    return end === start ? lines[start] : `${lines[start]} to ${lines[end]}`;
  });
  return `rows ${runs.join(', ')}${runs.length < starts.length ? ' and more' : ''} (${lines.length} in all)`;
}
