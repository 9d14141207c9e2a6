import type { Progress } from '../compute/in-process.ts';
import { formatDuration } from '../figures/words.ts';

const WIDTH = 28;
/** A log gets a line this often, where a terminal gets one line redrawn. */
const LOG_INTERVAL_MS = 5000;

export interface ProgressState {
  readonly label: string;
  readonly fraction: number;
  readonly secondsLeft?: number | null;
}

export class ProgressBar {
  private lastLogged = -Infinity;

  constructor(private readonly stream: NodeJS.WriteStream = process.stderr) {}

  show({ label, fraction, secondsLeft }: ProgressState): void {
    const filled = Math.round(WIDTH * fraction);
    const left = secondsLeft ? `, about ${formatDuration(secondsLeft)} left` : '';
    const line = `${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${Math.floor(100 * fraction)} % ${label}${left}`;
    if (this.stream.isTTY) {
      this.stream.write(`\r${line.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
    } else if (
      performance.now() - this.lastLogged >= LOG_INTERVAL_MS &&
      (secondsLeft || performance.now() >= LOG_INTERVAL_MS)
    ) {
      this.lastLogged = performance.now();
      this.stream.write(`${line}\n`);
    }
  }

  /** Follows an in-process run, and works out the time left from its pace so far. */
  follow(stepping = 'sampling'): (progress: Progress) => void {
    // The first segments include each chain's search for a start, so the pace is measured from after them.
    let from: { time: number; done: number } | undefined;
    return ({ stage, done, expected, allStarted }) => {
      const time = performance.now() / 1000;
      if (allStarted) from ??= { time, done };
      const pace = from && time - from.time >= 1 ? (time - from.time) / (done - from.done) : 0;
      this.show({
        label: stage === 'sampling' ? stepping : stage,
        fraction: done / expected,
        secondsLeft: stage === 'sampling' ? pace * (expected - done) : 0,
      });
    };
  }

  clear(): void {
    if (this.stream.isTTY) this.stream.write('\r\x1b[K');
  }
}
