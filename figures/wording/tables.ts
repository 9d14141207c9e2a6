import type { Contrast, Individual, Posterior } from '../../analyses/index.ts';
import type { TableBlock } from '../page.ts';
import { estimatesOf, isBootstrapped, isComparison, isFree, type Estimate, type Study } from '../study.ts';
import {
  distinct,
  formatEstimate,
  formatInterval,
  formatMean,
  formatNumber,
  formatProbability,
  nameOf,
  parameterTitle,
  symbolOf,
} from '../words.ts';

const MAX_UNSORTED_ROWS = 40;

export function describePrior({ shape, lower, upper }: Estimate['prior']): string {
  return shape === 'fixed'
    ? `fixed at ${formatNumber(lower)}`
    : `${shape} from ${formatNumber(lower)} to ${formatNumber(upper)}`;
}

/** The value, its standard deviation or error, and its interval. */
export function spreadCells(posterior: Posterior): string[] {
  const { mean, sd } = posterior;
  return [
    formatNumber(mean, sd),
    ...(sd === 0 ? ['', 'constant'] : [formatNumber(sd, sd), formatInterval(posterior)]),
  ];
}

export const DIAGNOSTIC_HEADER = ['R-hat', 'Bulk ESS', 'Tail ESS'];

export function diagnosticCells({ rhat, essBulk, essTail }: Posterior): string[] {
  return [rhat?.toFixed(3) ?? '', essBulk?.toFixed(0) ?? '', essTail?.toFixed(0) ?? ''];
}

/** A table whose first column is the group, which is dropped if there is none. */
export function groupTable(
  title: string,
  labelColumns: number,
  header: string[],
  rows: string[][],
): TableBlock {
  const skipped = rows.every(([group]) => group === '') ? 1 : 0;
  return {
    kind: 'table',
    title,
    labelColumns: labelColumns - skipped,
    header: ['Group', ...header].slice(skipped),
    rows: rows.map((row) => row.slice(skipped)),
  };
}

export function estimateTable(study: Study): TableBlock {
  const estimates = estimatesOf(study);
  if (isBootstrapped(study) || !isComparison(study)) {
    const header = isBootstrapped(study)
      ? ['Estimate', 'Standard error', '95 % bootstrap interval']
      : ['Mean', 'SD', '95 % interval'];
    const rows = estimates.map((row) => [
      row.group ?? '',
      parameterTitle(row.parameter, study.scaling),
      ...spreadCells(row),
    ]);
    return groupTable('Estimates', 2, ['Parameter', ...header], rows);
  }
  const symbols = distinct(estimates.map(({ parameter }) => symbolOf(parameter)));
  const rows = study.groups.map(({ name, patterns, points }) => [
    name ?? '',
    String(patterns),
    String(points),
    ...estimates.filter(({ group }) => group === name).map(formatEstimate),
  ]);
  return groupTable('Means and 95 % intervals', 1, ['Patterns', 'Points', ...symbols], rows);
}

export function diagnosticTable(study: Study): TableBlock {
  const rows = [
    ...estimatesOf(study)
      .filter(isFree)
      .map((row) => ({ ...row, prior: describePrior(row.prior) })),
    ...(study.variation ?? []).map((variation) => ({
      ...variation.sd,
      group: 'All',
      parameter: `sd_${nameOf(variation)}`,
      prior: `log-normal, median ${formatNumber(variation.priorMedian)}`,
    })),
  ];
  const isLong = rows.length > MAX_UNSORTED_ROWS;
  if (isLong) rows.sort((a, b) => (a.essBulk ?? 0) - (b.essBulk ?? 0));
  return groupTable(
    `Priors and convergence${isLong ? ', the least well sampled first' : ''}`,
    3,
    ['Parameter', 'Prior', ...DIAGNOSTIC_HEADER],
    rows.map((row) => [
      row.group ?? '',
      parameterTitle(row.parameter, study.scaling),
      row.prior,
      ...diagnosticCells(row),
    ]),
  );
}

/** A bootstrap gives no probability that one group is the greater. */
export function contrastTable(
  contrasts: readonly Contrast[],
  scaling: string,
  bootstrapped: boolean,
): TableBlock {
  const columns = bootstrapped ? 5 : 6;
  return {
    kind: 'table',
    title: 'Contrasts as a table',
    labelColumns: 3,
    header: ['a', 'b', 'Parameter', 'a − b', '95 % interval', 'P(a > b)'].slice(0, columns),
    rows: contrasts.map((c) =>
      [
        c.a,
        c.b,
        parameterTitle(nameOf(c), scaling),
        formatMean(c),
        formatInterval(c),
        formatProbability(c.probabilityGreater),
      ].slice(0, columns),
    ),
  };
}

export function individualTable(individuals: readonly Individual[], format = formatEstimate): TableBlock {
  const names = distinct(individuals.flatMap(({ parameters }) => parameters.map(nameOf)));
  const rows = individuals.map(({ name, group, points, parameters }) => [
    group,
    name,
    String(points),
    ...names.map((wanted) =>
      parameters
        .filter((own) => nameOf(own) === wanted)
        .map(format)
        .join(''),
    ),
  ]);
  return groupTable(
    "Each individual's means and 95 % intervals",
    2,
    ['Individual', 'Points', ...names.map(symbolOf)],
    rows,
  );
}
