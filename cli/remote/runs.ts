import { setTimeout as sleep } from 'node:timers/promises';
import {
  findAnalysis,
  objectShapeOf,
  optionsInputName,
  startMutationName,
  takesImages,
  type Analysis,
  type BackendChoice,
  type Trace,
} from '../../analyses/index.ts';
import { AWAITED } from '../../figures/words.ts';
import type { Inputs } from '../analysis-inputs.ts';
import type { Report } from '../output.ts';
import { ProgressBar } from '../progress-bar.ts';
import { errorFor, ServerUnavailable, type Api } from './api.ts';
import { fetchArtwork } from './artwork.ts';
import { fromGraphql, selectionOf, toGraphql } from './declared.ts';
import { uploadImages, uploadPatterns, type Labels } from './upload.ts';

const POLL_MS = 400;
/** While the end is far off, asking more often would only take time from the chains. */
const SLOW_POLL = { ms: 2000, overSecondsLeft: 10 };
/** Long enough for a server to restart. The run itself outlives any outage. */
const PATIENCE_MS = 120_000;

export const RUN_FIELDS = `id name analysis status createdAt backend queuePlace waitingFor failure { code message }
  progress { fraction secondsLeft limitedTo summarizing drawsPerChain chains { number iteration } }`;

export interface RunState {
  readonly id: string;
  readonly name: string;
  readonly analysis: string;
  readonly status: string;
  readonly createdAt: string;
  readonly backend: string | null;
  readonly queuePlace: number | null;
  readonly waitingFor: keyof typeof AWAITED | null;
  readonly failure: { code: string; message: string } | null;
  readonly progress: {
    fraction: number;
    secondsLeft: number | null;
    limitedTo: number | null;
    summarizing: boolean;
    drawsPerChain: number;
    chains: unknown[];
  };
}

/** Uploads the data, if the analysis takes any, and starts the run. */
export async function submit(
  api: Api,
  analysis: Analysis,
  { data, imageFiles, given }: Inputs,
  labels: Labels,
  backend?: BackendChoice,
): Promise<string> {
  const [target, id] =
    analysis.input === 'nothing'
      ? ['projectId', labels.projectId]
      : [
          'datasetId',
          await (imageFiles ? uploadImages(api, imageFiles, labels) : uploadPatterns(api, data, labels)),
        ];
  const { run } = await api.request<{ run: { id: string } }>(
    `mutation ($id: ID${id ? '!' : ''}, $name: String, $backend: BackendChoice, $options: ${optionsInputName(analysis)}!) {
      run: ${startMutationName(analysis)}(${target}: $id, name: $name, backend: $backend, options: $options) { id } }`,
    // The server completes the options itself, and would take values filled in here for the user's.
    {
      id,
      name: labels.name,
      backend: backend?.toUpperCase(),
      options: toGraphql(objectShapeOf(analysis.options), given),
    },
  );
  return run.id;
}

export async function fetchRun(api: Api, id: string): Promise<RunState> {
  return (await api.request<{ run: RunState }>(`query ($id: ID!) { run(id: $id) { ${RUN_FIELDS} } }`, { id }))
    .run;
}

/** Its status, with the reason if something holds it back. */
export function describeState({ status, queuePlace, waitingFor, progress }: RunState): string {
  if (waitingFor) return `waiting for ${AWAITED[waitingFor]}`;
  if (queuePlace) return `queued, place ${queuePlace}`;
  if (progress.summarizing) return 'summarising';
  if (progress.limitedTo) return `running ${progress.limitedTo} of ${progress.chains.length} chains`;
  return status.toLowerCase();
}

/** Returns once the run is completed, and throws if it fails or is cancelled. */
async function waitFor(api: Api, id: string): Promise<RunState> {
  const bar = new ProgressBar();
  try {
    for (let giveUpAt = 0, pause = POLL_MS; ; await sleep(pause)) {
      const run = await fetchRun(api, id).catch((error: unknown) => {
        if (error instanceof ServerUnavailable && Date.now() < giveUpAt) return undefined;
        throw error;
      });
      if (!run) continue;
      giveUpAt = Date.now() + PATIENCE_MS;
      if (run.status === 'COMPLETED') return run;
      if (run.failure) throw errorFor(run.failure.code, `run ${id} failed: ${run.failure.message}`);
      if (run.status === 'CANCELLED') throw new Error(`run ${id} was cancelled`);
      pause = (run.progress.secondsLeft ?? 0) > SLOW_POLL.overSecondsLeft ? SLOW_POLL.ms : POLL_MS;
      bar.show({ ...run.progress, label: describeState(run) });
    }
  } finally {
    bar.clear();
  }
}

export function downloadDraws(api: Api, id: string): AsyncIterable<Uint8Array> {
  return api.download(`/runs/${encodeURIComponent(id)}/draws.csv`);
}

/** Every chain is cut to one length, as they may advance between two downloads. */
function drawFiles(api: Api, id: string, { chains, drawsPerChain }: RunState['progress']): Report['draws'] {
  const folder = `/runs/${encodeURIComponent(id)}/chains`;
  return {
    all: () => downloadDraws(api, id),
    chains: chains.map((_, index) => () => api.download(`${folder}/${index + 1}.csv?draws=${drawsPerChain}`)),
  };
}

/** The run's latest result, exactly as an in-process run gives it; undefined if it has none yet. */
export async function fetchReport(
  api: Api,
  { id, analysis, status, progress }: RunState,
): Promise<Report | undefined> {
  const shape = objectShapeOf(findAnalysis(analysis).result);
  type WireTrace = Omit<Trace, 'chains'> & { chains: { values: number[] }[] };
  type WireRun = Pick<Report, 'release' | 'datasetSha256'> & {
    result: object | null;
    traces: WireTrace[];
    dataset: { simulated: boolean; yDown: boolean } | null;
  };
  const { run } = await api.request<{ run: WireRun }>(
    `query ($id: ID!) { run(id: $id) {
      release datasetSha256 dataset { simulated yDown }
      result { ... on ${shape.name}${selectionOf(shape)} }
      traces { group parameter draws chains { values } } } }`,
    { id },
  );
  if (!run.result) return undefined;
  return {
    analysis,
    result: fromGraphql(shape, run.result),
    traces: run.traces.map((trace) => ({ ...trace, chains: trace.chains.map(({ values }) => values) })),
    provisional: status !== 'COMPLETED',
    release: run.release,
    datasetSha256: run.datasetSha256,
    simulated: run.dataset?.simulated,
    yDown: run.dataset?.yDown,
    draws: progress.chains.length === 0 ? undefined : drawFiles(api, id, progress),
    artwork: takesImages(findAnalysis(analysis)) ? () => fetchArtwork(api, id) : undefined,
  };
}

export async function awaitReport(api: Api, id: string): Promise<Report> {
  const report = await fetchReport(api, await waitFor(api, id));
  if (!report) throw new Error(`run ${id} is completed but has no result`);
  return report;
}
