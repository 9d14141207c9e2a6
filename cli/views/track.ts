import { outlineOf, type TrackedFrame, type TrackResult } from '../../analyses/index.ts';
import {
  clutterIn,
  describeFilter,
  describeMotion,
  describeScore,
  frameTable,
  scoreTable,
  trackFindings,
} from '../../figures/wording/tracking.ts';
import { rowsOf } from './curve-tables.ts';
import { pageFigures, paragraphs, tableText, type Table, type View } from './view.ts';

const MOST_ROWS = 12;
const COUNTS = ['frame', 'expectedCount', 'countSd', 'countLower', 'countUpper'] as const;
const DISTANCES = ['ospa', 'gospa', 'localisation', 'missed', 'spurious'] as const;
const PART = ['weight', 'x', 'y', 'sdX', 'sdY', 'correlation'] as const;

export const trackView: View<TrackResult> = {
  withoutDraws: true,
  text(result) {
    const [frames, { score }] = [frameTable(result, MOST_ROWS), result];
    return paragraphs(
      trackFindings(result),
      [`${describeFilter(result)}.`, describeMotion(result)],
      [`${frames.title}:`, tableText(frames)],
      score ? [tableText(scoreTable(score)), describeScore(score)] : [],
    );
  },
  tables: ({ frames, score }) => [
    countCsv(frames),
    ...(score ? [scoreCsv(frames)] : []),
    pointCsv('positions', ['x', 'y'], frames, ({ x, y }) => [x, y]),
    // Not detections.csv, which is the likeliest name of the input.
    pointCsv('clutter', ['x', 'y', 'clutterProbability'], frames, ({ detections, clutterProbability }) => [
      detections.x,
      detections.y,
      clutterProbability,
    ]),
    pointCsv('intensity', PART, frames, ({ intensity }) => PART.map((key) => intensity[key])),
  ],
  figures: async (result, run, say) =>
    pageFigures((await import('../../figures/index.ts')).trackPage(result, run, outlineOf), say),
};

function countCsv(frames: readonly TrackedFrame[]): Table {
  return {
    name: 'counts',
    header: [...COUNTS, 'positions', 'detections', 'clutter', 'background', 'trueCount'],
    rows: frames.map((frame) => [
      ...COUNTS.map((key) => frame[key]),
      frame.x.length,
      frame.detections.x.length,
      clutterIn(frame),
      frame.intensity.background,
      frame.truth?.x.length ?? null,
    ]),
  };
}

function scoreCsv(frames: readonly TrackedFrame[]): Table {
  return {
    name: 'scores',
    header: ['frame', 'points', ...DISTANCES],
    rows: frames.flatMap(({ frame, score }) =>
      score
        ? (['tracked', 'raw'] as const).map((kind) => [
            frame,
            kind,
            ...DISTANCES.map((key) => score[kind][key]),
          ])
        : [],
    ),
  };
}

function pointCsv(
  name: string,
  header: readonly string[],
  frames: readonly TrackedFrame[],
  columns: (frame: TrackedFrame) => number[][],
): Table {
  return {
    name,
    header: ['frame', ...header],
    rows: frames.flatMap((one) => rowsOf([one.frame], columns(one))),
  };
}
