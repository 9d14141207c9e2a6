import type { Client } from 'urql';
import {
  ofCalibration,
  ofReconstruction,
  ofStudy,
  ofSummary,
  ofTwoStage,
  type Overlayable,
} from '../../figures/overlay/run.ts';
import { studyOf } from '../../figures/study.ts';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { describeFailure } from '../api/loading.ts';
import { fromWire } from '../api/wire.ts';
import type { ResultType } from '../run/figure-query.ts';
import { loadOptions } from '../run/options.ts';
import { calibratedOf, reconstructedOf, tracesOf } from '../run/result-page.ts';
import { RUN_RESULT, type Run } from '../run/result-query.ts';

export const OVERLAYABLE = ['fit', 'compare', 'two-stage', 'summarize', 'calibrate', 'reconstruct'];

const ABOUT = graphql(`
  query OverlaidRun($id: ID!) {
    run(id: $id) {
      id
      name
      analysis
      status
      createdAt
      summarizedAt
      datasetSha256
      dataset {
        name
        simulated
      }
    }
  }
`);

export type LoadedRun = ResultOf<typeof ABOUT>['run'] & {
  readonly options: ReadonlyMap<string, string>;
  readonly type?: ResultType;
  readonly parts?: Overlayable;
  /** Whether its chains ended without agreeing. */
  readonly isUnconverged?: boolean;
};

export interface MissingRun {
  readonly id: string;
  readonly problem: string;
}

/** One run that cannot be read does not hide the rest. `known` spares fetching a result that has not changed. */
export async function loadRun(
  client: Client,
  id: string,
  known?: LoadedRun,
): Promise<LoadedRun | MissingRun> {
  try {
    const about = await client.query(ABOUT, { id });
    if (!about.data) throw about.error ?? new Error('The server sent no run.');
    const { run } = about.data;
    if (known?.summarizedAt === run.summarizedAt && known.status === run.status) return known;
    const [options, found] = await Promise.all([
      known?.options ?? loadOptions(client, id, run.analysis),
      OVERLAYABLE.includes(run.analysis) ? client.query(RUN_RESULT, { id }) : undefined,
    ]);
    if (found?.error) throw found.error;
    const result = found?.data?.run.result;
    const isUnconverged =
      run.status === 'COMPLETED' && Boolean(result && 'converged' in result && !result.converged);
    return {
      ...run,
      options,
      type: result?.__typename,
      parts: found?.data && partsOf(found.data.run),
      isUnconverged,
    };
  } catch (error) {
    return { id, problem: describeFailure(error) };
  }
}

function partsOf(run: Run): Overlayable | undefined {
  const traces = tracesOf(run);
  if (run.result?.__typename === 'SummarizeResult') return ofSummary(run.result);
  const result = fromWire(run.result);
  switch (result?.__typename) {
    case 'FitResult':
    case 'GenotypeComparison':
      return ofStudy(studyOf(result), traces);
    case 'TwoStageResult':
      return ofTwoStage({ ...result, groups: result.stagedGroups }, traces);
    case 'CalibrateResult':
      return ofCalibration(calibratedOf(result), traces);
    case 'ReconstructResult':
      return ofReconstruction(reconstructedOf(result), traces);
    default:
      return undefined;
  }
}
