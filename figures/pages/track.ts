import type { TrackResult } from '../../analyses/index.ts';
import type { Figure } from '../figure.ts';
import type { Outline, Outlines } from '../noise/map.ts';
import {
  figuresBlock,
  pageOf,
  sentencesBlock,
  type Page,
  type RunState,
  type TimelineBlock,
} from '../page.ts';
import { evenlySpaced } from '../pattern.ts';
import { frameMaps } from '../track/frame-maps.ts';
import { pathsFigure } from '../track/paths.ts';
import { countFigure, scoreFigures } from '../track/series.ts';
import { describeCentres, noiseTable } from '../wording/noise.ts';
import {
  describeFilter,
  describeFrame,
  describeMotion,
  describeScore,
  dynamicsTable,
  frameTable,
  scoreTable,
  trackFindings,
} from '../wording/tracking.ts';
import { resultTitle } from './facts.ts';

const MOST_STILLS = 4;
const MOST_ROWS = 50;

export function trackPage(result: TrackResult, { provisional, yDown }: RunState, outlines: Outlines): Page {
  const { frames, score, noise, warnings } = result;
  if (frames.length === 0) return pageOf([], warnings);
  const outline = outlines(result.window);
  return pageOf(
    [
      {
        title: resultTitle(provisional),
        blocks: [
          { kind: 'facts', badges: [], text: describeFilter(result) },
          ...sentencesBlock('finding', trackFindings(result)),
        ],
      },
      {
        title: 'Frame by frame',
        note: 'Where objects are expected, given the frame and all before it. The intensity is lightly smoothed, and has one colour scale for all frames. An object that has just been missed keeps its estimated position, but little of its intensity.',
        blocks: [timelineOf(result, outline, yDown), { ...frameTable(result, MOST_ROWS), folded: true }],
      },
      {
        title: 'Where the objects went',
        note: 'An object is placed wherever it is more probably there than not. The filter does not say which is which from one frame to the next.',
        blocks: figuresBlock([pathsFigure(frames, outline, yDown)], 'map'),
      },
      {
        title: 'Against the truth',
        note: score && describeScore(score),
        blocks: score ? [scoreTable(score), ...figuresBlock(scoreFigures(frames), 'large')] : [],
      },
      {
        title: 'Assumptions',
        note: describeMotion(result),
        blocks: [
          dynamicsTable(result),
          noiseTable("The detector's errors, taken as known; its ghosts are the clutter", noise),
          ...sentencesBlock('caveat', describeCentres(noise.trends)),
        ],
      },
    ],
    warnings,
  );
}

function timelineOf({ frames }: TrackResult, outline: Outline, yDown?: boolean): TimelineBlock {
  const [mapsAt, countAt] = [frameMaps(frames, outline, yDown), countFigure(frames)];
  const times = frames.map(({ frame }) => frame);
  const stillsAt = (index: number): Figure[] =>
    mapsAt(index).map((map) => ({ ...map, name: `${map.name}-frame-${times[index]}` }));
  return {
    kind: 'timeline',
    times,
    at: (index) => ({
      text: describeFrame(frames[index]),
      figures: [...mapsAt(index), countAt(times[index])],
    }),
    stills: () => [countAt(), ...evenlySpaced([...times.keys()], MOST_STILLS).flatMap(stillsAt)],
  };
}
