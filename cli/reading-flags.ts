import { Option } from 'commander';
import type { FrameOptions } from '../formats/frame-table.ts';
import { toReadOptions } from '../formats/source.ts';

export interface ReadingFlags {
  readonly columns?: string;
  readonly decimal?: string;
  readonly encoding?: string;
  readonly frameColumn?: string;
  readonly truth?: string;
}

export function readingFlags(forFrames: boolean): Option[] {
  return [
    new Option('--columns <x,y>', 'The x and y columns, by name or position.'),
    new Option('--decimal <mark>', 'The decimal mark, where a file leaves it in doubt.'),
    new Option('--encoding <name>', 'The text encoding, where a file leaves it in doubt.'),
    ...(forFrames
      ? [
          new Option('--frame-column <name>', 'The frame column, by name or position.'),
          new Option('--truth <file>', 'True positions to score against, with the same columns.'),
        ]
      : []),
  ];
}

export function readingOf(flags: ReadingFlags): FrameOptions {
  return {
    ...toReadOptions({ ...flags, columns: flags.columns?.split(',') }),
    frameColumn: flags.frameColumn,
  };
}
