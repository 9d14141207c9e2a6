import type { Posterior, ReconstructResult } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import { counted, formatCount, formatNumber, formatRoughly, parameterTitle } from '../words.ts';
import { DIAGNOSTIC_HEADER, diagnosticCells, spreadCells } from './tables.ts';

/** What is shown of the result of reconstruct. */
export type Reconstructed = Omit<ReconstructResult, 'voronoi'> & {
  readonly voronoi?: Omit<NonNullable<ReconstructResult['voronoi']>, 'rawAreas' | 'meanAreas'>;
};

export const PROCESS_NAMES = { poisson: 'Poisson', strauss: 'Strauss', logistic: 'logistic' };

const INTERACTION_SOURCES = {
  given: 'as given',
  training: "from the calibration's true points",
  'empirical-bayes': 'fitted to reconstructions of this pattern (empirical Bayes)',
};

function countInterval({ q025, q975 }: Posterior): string {
  return `${formatCount(q025)} to ${formatCount(q975)}`;
}

export function reconstructionFindings({
  parameters: { count, matched },
  observed,
}: Reconstructed): string[] {
  // From the rounded numbers, so that the sentences add up.
  const [truths, real] = [Math.round(count.mean), Math.round(matched.mean)];
  const ghosts = observed.x.length - real;
  const split =
    ghosts === 0
      ? 'probably none is false'
      : `about ${formatCount(real)} ${real === 1 ? 'is' : 'are'} real and ${formatCount(ghosts)} false`;
  return [
    `The true pattern has about ${counted(truths, 'point')} (95 % interval ${countInterval(count)}).`,
    `Of the ${counted(observed.x.length, 'observed point')}, ${split}. ` +
      `The detector ${truths > real ? `missed about ${counted(truths - real, 'true point')}` : 'probably missed none'}.`,
  ];
}

export function describeTruthPrior({ prior }: Reconstructed): string {
  const { process, beta, gamma, radius, interactionFrom, meanCount, sdCount, flat } = prior;
  const interaction =
    interactionFrom === 'none'
      ? ''
      : `, with close-pair weight γ = ${formatRoughly(gamma)} and range R = ${formatRoughly(radius)} ${INTERACTION_SOURCES[interactionFrom]}`;
  const count = flat
    ? 'It favours no number of points.'
    : `Its activity β = ${formatRoughly(beta)} gives ${formatNumber(meanCount, sdCount)} points on average (SD ${formatNumber(sdCount, sdCount)}).`;
  return `The prior is a ${PROCESS_NAMES[process]} process${interaction}. ${count}`;
}

/** The counts, and any errors that were sampled with them. */
export function posteriorTable({ method, parameters, noisePosteriors }: Reconstructed): TableBlock {
  const row = (name: string, cells: string[], posterior: Posterior): string[] => [
    parameterTitle(name),
    ...cells,
    ...(method === 'chain' ? diagnosticCells(posterior) : []),
  ];
  return tableBlock(
    'Posteriors',
    ['Quantity', 'Mean', 'SD', '95 % interval', ...(method === 'chain' ? DIAGNOSTIC_HEADER : [])],
    [
      ...(['count', 'matched'] as const).map((name) => {
        const posterior = parameters[name];
        return row(
          name,
          [posterior.mean.toFixed(1), posterior.sd.toFixed(1), countInterval(posterior)],
          posterior,
        );
      }),
      ...noisePosteriors.map(({ parameter, posterior }) => row(parameter, spreadCells(posterior), posterior)),
    ],
  );
}
