import { checkPoints, type Dataset } from '../../core/dataset.ts';
import { InputError, withContext } from '../../core/errors.ts';
import { frameOf, pooledPoints, trueFrameOf, type Timed } from '../../core/frames.ts';
import { boundingBox, isBoundingBox } from '../../core/geometry/bounding-box.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';
import type { Appended, NewFrames } from '../analysis.ts';
import type { TrackOptions } from './options.ts';
import { leadInOf } from './plan.ts';
import { sequenceOf, sidesOf } from './sequence.ts';

/** The dataset that a run over all the frames would have had. */
export function appendFrames(data: Dataset, options: TrackOptions, added: NewFrames): Appended {
  const [[seen, truth], before] = [sidesOf(data), sequenceOf(data, options)];
  const last = seen[seen.length - 1].frame;
  if (added.seen.length === 0) throw new InputError('there are no frames to append');
  const early = added.seen.find(({ frame }) => frame <= last);
  if (early)
    throw new InputError(
      `appended frames must come after the run's last, ${last}, but one is ${early.frame}`,
    );

  for (const { frame, x, y } of [...added.seen, ...added.truth]) {
    if (x.length !== y.length)
      throw new InputError(`frame ${frame}: x has ${x.length} values but y has ${y.length}`);
  }

  const all: Timed[] = inOrder([...seen, ...added.seen]);
  const wasBoxed = isBoundingBox(before.window, pooledPoints(seen));
  const window = wasBoxed ? boundingBox(pooledPoints(all)) : before.window;
  for (const points of added.seen)
    withContext(`frame ${points.frame}`, () => checkPoints(points, window, (i) => `point ${i + 1}`));
  const windowText = formatWindow(window);
  const joined: Dataset = {
    replicates: [
      ...all.map((points) => frameOf(points, windowText)),
      ...inOrder([...truth, ...added.truth]).map((points) => trueFrameOf(points, window)),
    ],
    ...(data.yDown && { yDown: true }),
    warnings: [...data.warnings, ...added.warnings],
  };
  const isLeadInLonger =
    leadInOf(sequenceOf(joined, options), options).length > leadInOf(before, options).length;
  return { data: joined, restarts: windowText !== seen[0].window || isLeadInLonger };
}

function inOrder(frames: Timed[]): Timed[] {
  return frames.sort((a, b) => a.frame - b.frame);
}
