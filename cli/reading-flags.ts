import { Option } from 'commander';
import type { FrameOptions } from '../formats/frame-table.ts';
import { toReadOptions, type GivenReadOptions } from '../formats/source.ts';

export interface ReadingFlags extends Omit<GivenReadOptions, 'columns'> {
  readonly columns?: string;
  readonly frameColumn?: string;
  readonly truth?: string;
}

export function readingFlags(forFrames: boolean): Option[] {
  const repeatable = (flags: string, description: string): Option =>
    new Option(flags, `${description} (repeatable)`).argParser((text, previous: string[] = []) => [
      ...previous,
      text,
    ]);
  return [
    new Option('--columns <x,y>', "The x and y columns, by name or position; or a box's four."),
    new Option('--decimal <mark>', 'The decimal mark, where a file leaves it in doubt.'),
    new Option('--encoding <name>', 'The text encoding, where a file leaves it in doubt.'),
    new Option('--sheet <name>', "A workbook's sheet, by name or position."),
    repeatable('--where <column=value>', 'Keep only the points that match.'),
    repeatable('--regions <name>', "Which of a file's outlines make the window, by name, class or position."),
    new Option('--coordinates <kind>', 'lonlat projects degrees to metres, and planar never does.'),
    new Option('--clip', 'Leave out points outside the window, instead of refusing them.'),
    ...(forFrames
      ? [
          new Option('--frame-column <name>', 'The frame column, by name or position.'),
          new Option('--truth <file>', 'True positions to score against, with the same columns.'),
        ]
      : [
          new Option('--sample-column <name>', 'The column that parts a long table into patterns, or none.'),
          new Option('--group-column <name>', 'The column of a long table that holds the groups, or none.'),
        ]),
  ];
}

export function readingOf(flags: ReadingFlags): FrameOptions {
  return {
    ...toReadOptions({ ...flags, columns: flags.columns?.split(',') }),
    frameColumn: flags.frameColumn,
  };
}
