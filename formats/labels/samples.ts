import { listSome, type PointNamer } from '../../core/dataset.ts';
import { InputError, isInputError } from '../../core/errors.ts';
import { isWindowText } from '../../core/geometry/window-text.ts';
import { nameColumn } from '../coordinates/layout.ts';
import type { ReadOptions } from '../source.ts';
import { findColumn, labelKey, requireColumn } from './column.ts';
import { gatherSamples, type Sample } from './gather.ts';
import { LabelRows } from './label-rows.ts';
import type { RowFilter } from './row-filter.ts';
import {
  groupCandidates,
  guessSampleColumns,
  sampleCandidates,
  type Candidates,
  type SampleColumns,
} from './sample-columns.ts';

export interface Split {
  /** Undefined if the points are one pattern, with no name or group of its own. */
  readonly samples?: readonly Sample[];
  readonly sampleColumn?: number;
  readonly groupColumn?: number;
  /** Only a column's name speaks for the samples, so they are pooled if they cannot be read apart. */
  readonly isTentative?: boolean;
  readonly warnings: readonly string[];
}

interface Choice extends SampleColumns {
  /** The group's column, if there is one, and then the others that vary. */
  readonly groups: readonly number[];
}

export const NONE = 'none';
const POOL = `give --sample-column ${NONE}`;

export function warnOfFailedSplit(cause: string): string {
  return `the points were read as one pattern, as they could not be parted into samples (${cause}); if they are one, ${POOL}`;
}

/** Watches a file's rows go by, and then says how they divide into samples and groups. */
export class SampleFinder {
  private readonly sampleChoices: Candidates;
  private readonly groupChoices: number[];
  private readonly windowColumn: number;
  readonly rows: LabelRows;

  /** The rows that `filter` rejects are to be added as blanks. */
  constructor(
    private readonly names: readonly string[],
    private readonly options: Pick<ReadOptions, 'sampleColumn' | 'groupColumn'>,
    private readonly filter: RowFilter,
  ) {
    const { sampleColumn, groupColumn } = options;
    const given = (wanted: string, flag: string): number[] => {
      if (findColumn(names, wanted) >= 0) return [findColumn(names, wanted)];
      return wanted === NONE ? [] : wanted.split(',').map((name) => requireColumn(names, name, flag));
    };
    this.sampleChoices =
      sampleColumn === undefined ? sampleCandidates(names) : [given(sampleColumn, '--sample-column')];
    this.groupChoices =
      groupColumn === undefined ? groupCandidates(names) : given(groupColumn, '--group-column').slice(0, 1);
    this.windowColumn = names.map(labelKey).indexOf('window');
    const labels = [...this.sampleChoices.flat(), ...this.groupChoices];
    this.rows = new LabelRows(
      names,
      labels.length > 0 ? [...labels, this.windowColumn, ...filter.columns] : [],
    );
  }

  split(place: PointNamer): Split {
    const notes = this.dropUnwantedSamples();
    const choice = this.choose();
    const isTentative = this.isTentative(choice);
    try {
      const split = this.gather(choice, place);
      return { ...split, isTentative, warnings: [...notes, ...split.warnings] };
    } catch (error) {
      if (!isInputError(error) || this.options.sampleColumn !== undefined) throw error;
      if (isTentative) return { warnings: [warnOfFailedSplit(error.message)] };
      throw new InputError(`${error.message}; to read the points as one pattern, ${POOL}`);
    }
  }

  /** `--where sex=F` chooses samples, whereas `--where class=CD8` chooses points, and may leave a sample empty. */
  private dropUnwantedSamples(): string[] {
    const { rows, filter } = this;
    if (filter.columns.length === 0) return [];
    const { columns, groups } = this.choose();
    const keys = [...groups.slice(0, 1), ...columns];
    const ofSamples = filter.columns.filter(
      (column) => groups.includes(column) || rows.countValues([...keys, column]) === rows.countValues(keys),
    );
    const dropped = rows.dropBlanksUnless((cell) =>
      ofSamples.every((column) => filter.accepts(column, cell(column))),
    );
    if (dropped === 0 || columns.length === 0) return [];
    return [`--where on ${this.list(ofSamples)} chooses whole samples, so the others were left out`];
  }

  private choose(): Choice {
    const { sampleColumn, groupColumn } = this.options;
    const varying = this.groupChoices.filter((column) => this.rows.countValues([column]) > 1);
    const groups =
      varying.length > 0
        ? varying
        : this.groupChoices.filter((column) => groupColumn ?? this.rows.countValues([column])).slice(0, 1);
    if (sampleColumn !== undefined) return { columns: this.sampleChoices[0], doubtful: [], groups };
    return { ...guessSampleColumns(this.rows, this.sampleChoices, groups), groups };
  }

  private isTentative({ groups }: Choice): boolean {
    const { rows, options, filter, windowColumn } = this;
    if ((options.sampleColumn ?? options.groupColumn) !== undefined || filter.columns.length > 0)
      return false;
    if (groups.some((column) => rows.countValues([column]) > 1)) return false;
    return windowColumn < 0 || !rows.some((cell) => isWindowText(cell(windowColumn)));
  }

  private gather({ columns, doubtful, isUndecided, groups }: Choice, place: PointNamer): Split {
    const { sampleColumn, groupColumn } = this.options;
    const group = groups.at(0);
    const finer = [...columns, ...doubtful].map((column) => this.names[column]).join(',');
    if (columns.length === 0 && doubtful.length > 0) {
      const advice = `its values were read as one pattern; to part them, give --sample-column ${finer}`;
      return { warnings: [`${this.list(doubtful)} may name samples, but ${advice}`] };
    }
    if (columns.length === 0 && (group === undefined || groupColumn === undefined)) return { warnings: [] };
    if (isUndecided) {
      const listed = listSome([...columns, ...doubtful], (column) => this.list([column]));
      throw new InputError(
        `the samples could be in ${listed}; choose one, or several as in ${finer}, with --sample-column`,
      );
    }

    const roles = { sample: columns.length > 0 ? columns : groups, group, window: this.windowColumn };
    const { samples, warnings } = gatherSamples(this.rows, roles, place);
    const empty = this.filter.columns.length > 0 ? samples.filter(({ indices }) => indices.length === 0) : [];
    const notes = [
      sampleColumn === undefined &&
        columns.length > 0 &&
        `${this.list(columns)} ${columns.length > 1 ? 'part' : 'parts'} the points into ${samples.length} patterns; to pool them, ${POOL}`,
      doubtful.length > 0 &&
        `some patterns pool several values of ${this.list(doubtful)}; to part them, give --sample-column ${finer}`,
      groups.length > 1 &&
        `the groups are those of ${this.list([groups[0]])}, not ${this.list([groups[1]])}; to change that, give --group-column`,
      empty.length > 0 &&
        `samples in which nothing matches were kept as empty patterns: ${listSome(empty, ({ name }) => `"${name}"`)}`,
    ];
    warnings.push(...notes.filter((note) => typeof note === 'string'));
    return { samples, sampleColumn: columns.at(0), groupColumn: group, warnings };
  }

  private list(columns: readonly number[]): string {
    return columns.map((column) => nameColumn(this.names, column)).join(' and ');
  }
}
