import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { download } from '../api/client.ts';
import { graphql } from '../api/graphql.ts';
import { Menu } from '../components/Menu.tsx';
import { hasDraws, type LiveRun } from './live-run.ts';

const PICTURE_NAMES = graphql(`
  query PictureNames($id: ID!) {
    run(id: $id) {
      pictures {
        name
      }
    }
  }
`);

interface Offer {
  readonly label: string;
  readonly detail: string;
  readonly file: string;
  readonly path?: string;
}

export function Downloads({
  run,
  onProblem,
}: {
  run: LiveRun;
  onProblem: (problem?: string) => void;
}): ReactNode {
  const { id, analysis, status, summarizedAt, dataset, progress } = run;
  const [{ data }] = useQuery({
    query: PICTURE_NAMES,
    variables: { id },
    pause: status !== 'COMPLETED' || !dataset?.imageCount,
  });
  const [isBusy, setBusy] = useState(false);
  const offers: (Offer | false)[] = [
    summarizedAt !== null &&
      ['fit', 'compare'].includes(analysis) && {
        label: 'Report',
        detail: 'One page, with findings, figures and methods',
        file: 'report.html',
      },
    summarizedAt !== null && {
      label: 'Everything',
      detail: 'A zip of the tables in full precision, figures and record',
      file: 'results.zip',
    },
    hasDraws(run) &&
      progress.drawsPerChain > 0 && { label: 'Draws', detail: 'CSV, for R or Python', file: 'draws.csv' },
    ...(data?.run.pictures ?? []).map(({ name }) => ({
      label: `${name}.png`,
      detail: 'The picture at full size',
      file: `${name}.png`,
      path: `pictures/${encodeURIComponent(name)}.png`,
    })),
  ];
  function save({ file, path = file }: Offer): void {
    onProblem();
    setBusy(true);
    download(`/runs/${id}/${path}`, file)
      .catch((error: Error) => onProblem(error.message))
      .finally(() => setBusy(false));
  }
  if (!offers.some(Boolean)) return null;
  return (
    <Menu label={isBusy ? 'Downloading…' : 'Download'}>
      {offers.map(
        (offer) =>
          offer && (
            <button key={offer.file} onClick={() => save(offer)}>
              {offer.label} <small>{offer.detail}</small>
            </button>
          ),
      )}
    </Menu>
  );
}
