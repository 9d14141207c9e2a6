import { DefaultLogger, Runtime, type LogEntry } from '@temporalio/worker';
import type { Logger } from 'pino';

/** At most once in a process, because Temporal's runtime is global. */
export function installRuntime(log: Logger): void {
  const forward = ({ level, message, meta }: LogEntry): void => {
    const { error, ...rest } = (meta ?? {}) as Record<string, unknown>;
    log[level === 'ERROR' ? 'error' : 'warn']({ ...rest, err: error }, message);
  };
  Runtime.install({
    logger: new DefaultLogger('WARN', forward),
    telemetryOptions: { logging: { filter: { core: 'ERROR', other: 'ERROR' }, forward: {} } },
    // The command that owns the process decides the order of shutdown.
    shutdownSignals: [],
  });
}
