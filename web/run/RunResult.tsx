import { memo, useEffect, useRef, useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { usePreviews } from '../api/previews.ts';
import { Pending } from '../components/Notice.tsx';
import { ImageChosen, shownOf } from './choice.ts';
import { useOutlines } from './outlines.ts';
import { PageView } from './PageView.tsx';
import { SummarizeResult } from './QuickResults.tsx';
import { imagesOf, resultPage, windowsOf, type Paged } from './result-page.ts';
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
  switch (result.__typename) {
    case 'SummarizeResult':
      return <SummarizeResult result={result} />;
    case 'SimulateResult':
      return <SimulateResult result={result} />;
    case 'NormaliseResult':
      return <NormaliseResult result={result} />;
    case 'InnerRadiusResult':
      return <InnerRadiusResult result={result} />;
    default:
      return <PagedResult result={result} run={data.run} final={final} />;
  }
});

function PagedResult({ result, run, final }: { result: Paged; run: Run; final: boolean }): ReactNode {
  const [chosen, choose] = useState<string>();
  const { outlines, error } = useOutlines(windowsOf(result));
  const { previews, error: previewError } = usePreviews(run.dataset?.id, shownOf(imagesOf(result), chosen));
  if (!outlines) return <Pending error={error} />;
  const state = {
    traces: run.traces.map((trace) => ({ ...trace, chains: trace.chains.map(({ values }) => values) })),
    provisional: !final,
    images: previews,
    pictures: run.pictures,
  };
  return (
    <>
      {previewError && <Pending error={previewError} />}
      <ImageChosen value={choose}>
        <PageView page={resultPage(result, state, outlines)} />
      </ImageChosen>
    </>
  );
}
