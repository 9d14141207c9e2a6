import type { ReactNode } from 'react';
import { counted, formatCount, formatDuration } from '../../figures/words.ts';
import { Section } from '../components/Section.tsx';
import { describeWait, type LiveRun } from './live-run.ts';

function describe(run: LiveRun): string {
  const { status, progress } = run;
  const { drawsPerChain, expectedIterations, secondsLeft, summarizing } = progress;
  const done = `${formatCount(drawsPerChain)} of ${counted(expectedIterations, 'frame')}`;
  if (status === 'QUEUED') return describeWait(run);
  if (status !== 'RUNNING') return `Stopped after ${done}. Every frame so far is stored.`;
  if (summarizing) return 'Every frame is filtered. Gathering the result.';
  if (drawsPerChain === 0) return 'Starting on the first frames.';
  return `${done} filtered${secondsLeft === null ? '' : `, about ${formatDuration(secondsLeft)} left`}.`;
}

/** For a run whose one chain steps through frames. */
export function FrameProgress({ run }: { run: LiveRun }): ReactNode {
  return (
    <Section title="Progress" note={describe(run)}>
      <progress aria-label="Frames filtered" value={run.progress.fraction} />
    </Section>
  );
}
