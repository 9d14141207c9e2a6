import { memo, useEffect, useRef, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { Pending } from '../components/Notice.tsx';
import { useOutlines } from './outlines.ts';
import { PageView } from './PageView.tsx';
import { SummarizeResult } from './QuickResults.tsx';
import { resultPage, windowsOf, type Paged } from './result-page.ts';
import { RUN_RESULT, type Traces } from './result-query.ts';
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
    case 'DetectResult':
    case 'OrientResult':
      return (
        <p>
          To see this result, run <code>stipple runs show {id} --out FOLDER</code>.
        </p>
      );
    default:
      return <PagedResult result={result} traces={data.run.traces} final={final} />;
  }
});

function PagedResult({
  result,
  traces,
  final,
}: {
  result: Paged;
  traces: Traces;
  final: boolean;
}): ReactNode {
  const { outlines, error } = useOutlines(windowsOf(result));
  return outlines ? (
    <PageView page={resultPage(result, traces, !final, outlines)} />
  ) : (
    <Pending error={error} />
  );
}
