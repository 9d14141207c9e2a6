import { listSome, type PointNamer } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { nameColumn } from '../coordinates/layout.ts';
import type { ReadOptions } from '../source.ts';
import { findColumn, labelKey, requireColumn } from './column.ts';
import { gatherSamples, type Sample } from './gather.ts';
import { LabelRows } from './label-rows.ts';

export interface Split {
  /** Undefined if the points are one pattern, with no name or group of its own. */
  readonly samples?: readonly Sample[];
  readonly sampleColumn?: number;
  readonly groupColumn?: number;
  readonly warnings: readonly string[];
}

const SUFFIX = '(id|name|no|nr|num|number|path)?$';
/** From the likeliest down. The first can hardly mean anything else, but a plot or a stem may be part of one pattern. */
const SAMPLE_NAMES = [
  '^(sample|pattern)',
  '^(image|file)',
  '^(replicate|rep|specimen|subject|section|slide|stem|plant|leaf|animal|mouse|patient|individual|plot|site)',
].map((names) => new RegExp(names + SUFFIX));
const GROUP_NAMES = [
  'group',
  'genotype',
  'treatment',
  'condition',
  'strain',
  'variety',
  'cultivar',
  'cohort',
];
const NONE = 'none';
/** A column with more values than this for each row numbers the points, not their samples. */
const MAX_DISTINCT_SHARE = 0.75;

/** Watches a file's rows go by, and then says how they divide into samples and groups. */
export class SampleFinder {
  /** Sets of columns that would name a sample together, in ranks. */
  private readonly sampleChoices: number[][][];
  private readonly groupChoices: number[];
  private readonly windowColumn: number;
  readonly rows: LabelRows;

  constructor(
    private readonly names: readonly string[],
    private readonly options: Pick<ReadOptions, 'sampleColumn' | 'groupColumn'>,
  ) {
    const { sampleColumn, groupColumn } = options;
    const keys = names.map(labelKey);
    const matching = (name: RegExp): number[] => [...keys.keys()].filter((column) => name.test(keys[column]));
    const given = (wanted: string, flag: string): number[] => {
      if (findColumn(names, wanted) >= 0) return [findColumn(names, wanted)];
      return wanted === NONE ? [] : wanted.split(',').map((name) => requireColumn(names, name, flag));
    };
    this.sampleChoices =
      sampleColumn === undefined
        ? SAMPLE_NAMES.map((name) => matching(name).map((column) => [column]))
        : [[given(sampleColumn, '--sample-column')]];
    this.groupChoices =
      groupColumn === undefined
        ? GROUP_NAMES.flatMap((name) => matching(new RegExp(`^${name}${SUFFIX}`)))
        : given(groupColumn, '--group-column').slice(0, 1);
    this.windowColumn = keys.indexOf('window');
    this.rows = new LabelRows(names, [
      ...this.sampleChoices.flat(2),
      ...this.groupChoices,
      this.windowColumn,
    ]);
  }

  split(place: PointNamer): Split {
    const { sampleColumn, groupColumn } = this.options;
    const varying = this.groupChoices.filter((column) => this.rows.countValues([column]) > 1);
    const group =
      varying.at(0) ?? this.groupChoices.find((column) => groupColumn ?? this.rows.countValues([column]));
    const [columns, isSure] = this.chooseSampleColumns(group);
    const name = (column: number): string => nameColumn(this.names, column);
    if (!isSure) {
      const advice = `its values were read as one pattern; to part them, give --sample-column ${this.names[columns[0]]}`;
      return { warnings: [`${name(columns[0])} may name samples, but ${advice}`] };
    }
    if (columns.length === 0 && (group === undefined || groupColumn === undefined)) return { warnings: [] };

    const { samples, warnings } = gatherSamples(
      this.rows,
      {
        sample: columns.length === 0 && group !== undefined ? [group] : columns,
        group,
        window: this.windowColumn,
      },
      place,
    );
    if (group === undefined && sampleColumn === undefined) {
      warnings.push(
        `${name(columns[0])} parts the points into ${samples.length} patterns; to pool them, give --sample-column ${NONE}`,
      );
    }
    if (varying.length > 1)
      warnings.push(
        `the groups are those of ${name(varying[0])}, not ${name(varying[1])}; to change that, give --group-column`,
      );
    return { samples, sampleColumn: columns.at(0), groupColumn: group, warnings };
  }

  private chooseSampleColumns(group: number | undefined): [columns: readonly number[], isSure: boolean] {
    if (this.options.sampleColumn !== undefined) return [this.sampleChoices[0][0], true];
    for (const [rank, choices] of this.sampleChoices.entries()) {
      const found = choices.filter((columns) => {
        const count = this.rows.countValues(group === undefined ? columns : [group, ...columns]);
        return this.rows.countValues(columns) > 1 && count <= MAX_DISTINCT_SHARE * this.rows.length;
      });
      if (found.length === 0) continue;
      if (rank === SAMPLE_NAMES.length - 1 && group === undefined) return [found[0], false];
      if (found.every((columns) => this.rows.countValues(columns) === this.rows.countValues(found.flat())))
        return [found[0], true];
      const listed = found.map(([column]) => this.names[column]);
      throw new InputError(
        `the samples could be in ${listSome(listed, (each) => `column "${each}"`)}; choose one, or several as in ${listed.join(',')}, with --sample-column`,
      );
    }
    return [[], true];
  }
}
