import type { ReactNode } from 'react';

export function formatTime(time: string): string {
  return new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

export function When({ time }: { time: string }): ReactNode {
  return <time dateTime={time}>{formatTime(time)}</time>;
}
