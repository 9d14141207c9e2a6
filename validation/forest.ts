import { join } from 'node:path';
import type { CalibrateResult, Dataset, ReconstructResult } from '../analyses/index.ts';
import { loadPlots, loadWindow } from '../cli/inputs.ts';
import { digits, type Finding } from './check.ts';
import { calibrated, noiseFrom } from './spruce.ts';
import { analyse } from './studies.ts';

/** `folder` holds two real plots that cannot be shipped, in forest/: NEON's OSBS, and Chablais by J.-M. Monnet. */
export async function* checkForest(folder?: string): AsyncGenerator<Finding> {
  if (!folder) return console.log('  needs a data folder');
  const plot = (names: string[], window?: string): Dataset =>
    loadPlots(
      names.map((name) => join(folder, 'forest', `${name}.csv`)),
      window ? loadWindow(window, {}) : undefined,
      {},
    );
  const [osbs, chablais] = [
    plot(['osbs-true', 'osbs-detected'], 'rect:0,400,0,400'),
    plot(['chablais-field', 'chablais-treetops']),
  ];

  const [image, lidar] = [calibrated(osbs), calibrated(chablais)];
  yield {
    subject: 'OSBS',
    measured: described(image),
    expected: '52 pairs, within 4',
    passed: Math.abs(image.pairs.length - 52) <= 4,
  };
  const { estimate, onBoundary, upper } = lidar.parameters.lambda;
  yield {
    subject: 'Chablais',
    measured: `${described(lidar)}; lambda is below ${digits(upper ?? NaN, 2)}`,
    expected: 'lambda is 0, on its boundary',
    passed: estimate === 0 && onBoundary,
  };

  // The errors come from the same plot, so this only shows that the two analyses agree.
  for (const [subject, data, result] of [
    ['OSBS', osbs, image],
    ['Chablais', chablais, lidar],
  ] as const) {
    const [{ parameters, converged }, count] = [
      (await analyse('reconstruct', data, noiseFrom(result))) as ReconstructResult,
      data.replicates[0].x.length,
    ];
    const { mean, q025, q975 } = parameters.count;
    yield {
      subject: `${subject}, reconstructed`,
      measured: `${digits(mean, 3)} points (${q025} to ${q975})`,
      expected: `converges, and covers ${count}`,
      passed: converged && q025 <= count && count <= q975,
    };
  }
}

function described({ pairs, expectedPairs, parameters }: CalibrateResult): string {
  const shown = (['p', 'lambda', 'sigma1', 'sigma2'] as const).map(
    (name) => `${name} ${digits(parameters[name].estimate, 3)}`,
  );
  return `${pairs.length} pairs (${digits(expectedPairs, 3)} expected), ${shown.join(', ')}`;
}
