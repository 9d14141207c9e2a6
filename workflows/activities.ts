import { Context } from '@temporalio/activity';
import { isInputError, messageOf } from '../analyses/index.ts';
import { ACTIVE, changeRun, isRunning } from '../prisma/runs.ts';
import { advanceChain } from './advance-chain.ts';
import { handOn, takeTurn } from './queueing.ts';
import { reviewRun } from './review-run.ts';
import { AnalysisFailure, RunWork, type Dependencies } from './run-work.ts';

const WATCH_MS = 1000;
/** Each heartbeat is a write in Temporal, and a segment of the usual length ends before the first. */
const HEARTBEAT_MS = 4000;

/** Both may be repeated, or overlap with a stale attempt, without harm. */
export interface Activities {
  /** Moves the run on, and returns the chains that should be at work. */
  reviewRun(runId: string): Promise<number[]>;
  /** Commits one segment or more, and returns whether the chain should go straight on. */
  advanceChain(runId: string, chain: number): Promise<boolean>;
}

export function createActivities(dependencies: Dependencies): Activities {
  let inHand = 0;
  // A worker takes more activities than it has threads, so if any were waiting in Temporal, one would be waiting here.
  const isCrowded = (): boolean => inHand > dependencies.threads;

  /** Returns `stopped` if the run is not running, or has just failed. */
  async function attempt<T>(runId: string, stopped: T, action: (work: RunWork) => Promise<T>): Promise<T> {
    const context = Context.current();
    const inactive = new AbortController();
    const heartbeat = setInterval(() => context.heartbeat(), HEARTBEAT_MS);
    const watch = setInterval(() => {
      // Frees the thread soon after a pause or a cancel. If the database is down, the work goes on.
      isRunning(dependencies.db, runId).then(
        (running) => running || inactive.abort(),
        () => undefined,
      );
    }, WATCH_MS);
    inHand++;
    try {
      const work = await RunWork.open(
        dependencies,
        runId,
        AbortSignal.any([context.cancellationSignal, inactive.signal]),
      );
      return work ? await action(work) : stopped;
    } catch (error) {
      if (inactive.signal.aborted) return stopped;
      if (!(error instanceof AnalysisFailure)) throw error;
      const { cause } = error;
      if (!isInputError(cause)) context.log.error('The run failed', { error: cause });
      const failure = { error: messageOf(cause), errorIsInput: isInputError(cause), finishedAt: new Date() };
      await changeRun(dependencies.db, runId, { status: ACTIVE }, { status: 'FAILED', ...failure });
      return stopped;
    } finally {
      inHand--;
      clearInterval(heartbeat);
      clearInterval(watch);
    }
  }

  return {
    async reviewRun(runId) {
      await takeTurn(dependencies, runId);
      const chains = await attempt(runId, [], reviewRun);
      // However a run stops, a review is the last thing that its workflow does.
      if (chains.length === 0) await handOn(dependencies, runId);
      return chains;
    },
    advanceChain: (runId, chain) => attempt(runId, false, (work) => advanceChain(work, chain, isCrowded)),
  };
}
