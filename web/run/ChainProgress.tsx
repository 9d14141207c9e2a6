import type { ReactNode } from 'react';
import { formatDuration } from '../../figures/words.ts';
import { Section } from '../components/Section.tsx';
import { describeWait, type LiveRun } from './live-run.ts';

function describe(run: LiveRun): string {
  const { status, dataset } = run;
  const { fraction, secondsLeft, summarizing, limitedTo, chains } = run.progress;
  const done = `${Math.floor(100 * fraction)} % of the expected iterations`;
  if (status === 'QUEUED' || run.waitingFor) return describeWait(run);
  if (chains.length === 0) return status === 'RUNNING' ? 'Computing.' : 'Stopped before it had a result.';
  if (status !== 'RUNNING') return `Stopped at ${done}. Every draw so far is stored.`;
  if (summarizing && dataset?.imageCount) return 'Reviewing the draws.';
  if (summarizing) return 'Reviewing the draws; once there are enough, simulating the bands.';
  const pace =
    secondsLeft === null ? 'Taking the first draws.' : `${done}, about ${formatDuration(secondsLeft)} left.`;
  return limitedTo === null
    ? pace
    : `${pace} Under the project's limit, the chains take turns, ${limitedTo} at a time.`;
}

export function ChainProgress({ run }: { run: LiveRun }): ReactNode {
  const { chains, warmup, expectedIterations } = run.progress;
  return (
    <Section title="Progress" note={describe(run)}>
      <div className="chains" hidden={chains.length === 0}>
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
      {run.status === 'RUNNING' && chains.length > 0 && !run.summarizedAt && (
        <p className="muted">Traces and R-hat will show here once every chain has its first draws.</p>
      )}
    </Section>
  );
}
