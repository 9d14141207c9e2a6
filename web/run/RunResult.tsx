import { memo, useEffect, useRef, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { useParameter } from '../api/address.ts';
import { usePreviews } from '../api/previews.ts';
import { Pending } from '../components/Notice.tsx';
import { Source } from '../export/source.ts';
import { shownOf } from './choice.ts';
import { Convergence } from './Convergence.tsx';
import { figureQuery, needsOf } from './figure-query.ts';
import { useOutlines } from './outlines.ts';
import { PageView } from './PageView.tsx';
import { SummarizeResult } from './QuickResults.tsx';
import { imagesOf, resultPage, tracesOf, windowsOf, type Paged } from './result-page.ts';
import { RUN_RESULT, type Run } from './result-query.ts';
import { SimulateResult } from './SimulateResult.tsx';
import { InnerRadiusResult, NormaliseResult } from './StemResults.tsx';

interface Props {
  readonly id: string;
  /** Changes whenever the server has a new result. */
  readonly version: string;
  readonly final: boolean;
}

/** Memoised, so that the figures are not redrawn with every step of the progress bars. */
export const RunResult = memo(function RunResult({ id, version, final }: Props): ReactNode {
  const [{ data, error, fetching }, refresh] = useQuery({ query: RUN_RESULT, variables: { id } });
  const requested = useRef(version);
  useEffect(() => {
    // A refresh during a request would be merged with it, and so could miss the last version.
    if (fetching || requested.current === version) return;
    requested.current = version;
    refresh();
  }, [version, fetching, refresh]);

  const result = data?.run.result;
  if (!result) return <Pending error={error} />;
  const type = result.__typename;
  return (
    <Source value={({ name }) => ({ query: figureQuery([{ id, type, needs: needsOf(type, name) }]) })}>
      {error && <Pending error={error} />}
      <ResultView result={result} run={data.run} final={final} />
    </Source>
  );
});

interface ViewProps<Shown> {
  readonly result: Shown;
  readonly run: Run;
  readonly final: boolean;
}

function ResultView({ result, run, final }: ViewProps<NonNullable<Run['result']>>): ReactNode {
  switch (result.__typename) {
    case 'SummarizeResult':
      return <SummarizeResult result={result} />;
    case 'SimulateResult':
      return <SimulateResult result={result} />;
    case 'NormaliseResult':
      return <NormaliseResult result={result} yDown={run.dataset?.yDown} />;
    case 'InnerRadiusResult':
      return <InnerRadiusResult result={result} yDown={run.dataset?.yDown} />;
    default:
      return <PagedResult result={result} run={run} final={final} />;
  }
}

function PagedResult({ result, run, final }: ViewProps<Paged>): ReactNode {
  // Only the previews on show are fetched.
  const shown = shownOf(imagesOf(result), useParameter('image'));
  const { outlines, error } = useOutlines(windowsOf(result));
  const { previews, error: previewError } = usePreviews(run.dataset?.id, shown);
  if (!outlines) return <Pending error={error} />;
  const state = {
    traces: tracesOf(run),
    provisional: !final,
    yDown: run.dataset?.yDown,
    images: previews,
    pictures: run.pictures,
  };
  return (
    <>
      {previewError && <Pending error={previewError} />}
      {!final && <Convergence result={result} traces={state.traces} />}
      <PageView page={resultPage(result, state, outlines)} />
    </>
  );
}
