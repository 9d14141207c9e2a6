import { alignColumns } from '../../cli/views/view.ts';
import { connectDatabase } from '../../prisma/client.ts';
import { digits } from '../../validation/check.ts';
import type { Stack } from '../api/stack.ts';
import { measureCommits } from './commits.ts';
import { observeBusyWorker, SEGMENT_SECONDS } from './busy-worker.ts';
import { measureTemporal } from './temporal-load.ts';
import type { Size } from './timed-fit.ts';

const [WORKERS, THREADS] = [100, 8];

/** Measures what one segment costs each service, and sets that beside what 100 busy workers would ask of it. */
export async function printCapacity(stack: Stack, fit: Size): Promise<void> {
  const db = connectDatabase(stack.databaseUrl);
  try {
    const { run, segment, connections } = await observeBusyWorker(stack, db, fit);
    const wanted = (WORKERS * THREADS) / SEGMENT_SECONDS;
    await db.$executeRaw`CREATE DATABASE commits`;
    const emptyUrl = new URL('/commits', stack.databaseUrl).href;
    // As many runs as the default limit lets one project have under way.
    const commits = await measureCommits(emptyUrl, run, segment, (2 * WORKERS * THREADS) / run.chains.length);
    const temporal = await measureTemporal(stack.temporalAddress);
    const rows: [string, number, number?][] = [
      ['Draws in a segment of the fit', segment.draws[0].length],
      ['Its checkpoint, bytes', segment.state.length],
      ['One commit by itself, ms', commits.milliseconds],
      ['Commits a second, from one process', commits.perSecond, wanted],
      ["Looks at the project's queue a second", commits.standingsPerSecond, wanted],
      ['Segments a second that Temporal hands out', temporal.segmentsPerSecond, wanted],
      ['Temporal events a segment; a second', temporal.eventsPerSegment, temporal.eventsPerSegment * wanted],
      ['Connections of a worker', connections, connections * WORKERS],
      [
        'Write-ahead log: kB a commit; MB a second',
        commits.logBytes / 1e3,
        (commits.logBytes * wanted) / 1e6,
      ],
      [
        'Database growth: kB a commit; GB an hour',
        commits.storedBytes / 1e3,
        (commits.storedBytes * wanted * 3600) / 1e9,
      ],
    ];
    console.log(
      `\nA plan for ${WORKERS} workers of ${THREADS} threads, with segments of ${SEGMENT_SECONDS} s\n`,
    );
    console.log(
      alignColumns([
        ['', 'measured', 'the plan needs'],
        ...rows.map(([name, measured, needed]) => [
          name,
          String(digits(measured, 3)),
          needed ? String(digits(needed, 3)) : '',
        ]),
      ]),
    );
  } finally {
    await db.$disconnect();
  }
}
