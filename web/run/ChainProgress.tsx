import type { ReactNode } from 'react';
import { formatDuration } from '../../figures/words.ts';
import { Section } from '../components/Section.tsx';
import type { LiveRun } from './live-run.ts';

function describe({
  status,
  dataset,
  progress: { fraction, secondsLeft, summarizing, chains },
}: LiveRun): string {
  const done = `${Math.floor(100 * fraction)} % of the expected iterations`;
  if (status === 'QUEUED') return 'Waiting for a worker.';
  if (chains.length === 0) return status === 'RUNNING' ? 'Computing.' : 'Stopped before it had a result.';
  if (status !== 'RUNNING') return `Stopped at ${done}. Every draw so far is stored.`;
  if (summarizing && dataset?.imageCount) return 'Reviewing the draws.';
  if (summarizing) return 'Reviewing the draws; once there are enough, simulating the bands.';
  return secondsLeft === null
    ? 'Taking the first draws.'
    : `${done}, about ${formatDuration(secondsLeft)} left.`;
}

export function ChainProgress({ run }: { run: LiveRun }): ReactNode {
  const { chains, warmup, expectedIterations } = run.progress;
  return (
    <Section title="Progress" note={describe(run)}>
      <div className="chains">
        {chains.map(({ number, iteration }) => (
          <label key={number}>
            <span>Chain {number}</span>
            <span className="muted">
              {iteration < warmup
                ? `warm-up ${iteration} of ${warmup}`
                : `${(iteration - warmup).toLocaleString('en')} draws`}
            </span>
            <progress value={iteration} max={expectedIterations} />
          </label>
        ))}
      </div>
    </Section>
  );
}
