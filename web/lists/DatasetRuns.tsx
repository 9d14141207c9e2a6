import type { ReactNode } from 'react';
import { LatestRuns } from './LatestRuns.tsx';

export function DatasetRuns({ datasetId }: { datasetId: string }): ReactNode {
  return <LatestRuns datasetId={datasetId} />;
}
