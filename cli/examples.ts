import { join } from 'node:path';
import { findAnalysis } from '../analyses/index.ts';
import type { Database } from '../prisma/client.ts';
import { defaultProject } from '../prisma/projects.ts';
import { importDataset, submitRun } from '../server/submit.ts';
import { loadFrames, loadPatterns, loadWindow } from './inputs.ts';
import { PACKAGE_ROOT } from './package-info.ts';

interface Example {
  readonly file: string;
  /** For a file of points, which has none of its own. */
  readonly window?: string;
  /** For a sequence of frames, the file of its true positions. */
  readonly truth?: string;
  readonly name: string;
  readonly description: string;
  readonly simulated: boolean;
  readonly analysis: string;
  readonly options: object;
}

const EXAMPLES: readonly Example[] = [
  {
    file: 'drift-simulated/detected.csv',
    truth: 'drift-simulated/true.csv',
    window: 'rect:0,200,0,200',
    name: 'Drifting objects (simulated)',
    description:
      'Simulated data: 40 frames of about a dozen objects at nearly constant velocity, with their true positions. ' +
      'Put in: detection probability 0.9, an error of SD 1, and 5 false detections a frame.',
    simulated: true,
    analysis: 'track',
    options: { detection: 0.9, clutter: 5, noiseSd: 1 },
  },
  {
    file: 'spruce-simulated/study.csv',
    name: 'Spruce, surveyed plot (simulated)',
    description:
      'Simulated data, not real trees: 164 true positions, and the 207 that a detector reports with the errors of Lund, ' +
      'Penttinen and Rudemo. Put in: p 0.941, λ 0.000275, μ −0.342 and 0.0815, σ 1.023 and 1.424, ρ −0.034.',
    simulated: true,
    analysis: 'calibrate',
    options: {},
  },
  {
    file: 'spruce-simulated/other-observed.csv',
    window: 'rect:0,400,0,410',
    name: 'Spruce, other plot (simulated)',
    description:
      'Simulated data, not real trees: the 217 positions that the same detector reports on a second plot, which has 181 trees.',
    simulated: true,
    analysis: 'reconstruct',
    // Given directly, as the calibration has not run yet.
    options: {
      p: 0.941,
      lambda: 0.000275,
      mu1: -0.342,
      mu2: 0.0815,
      sigma1: 1.023,
      sigma2: 1.424,
      rho: -0.034,
    },
  },
  {
    file: 'maize-simulated/study.csv',
    name: 'Maize genotypes (simulated)',
    description:
      "Simulated data, not real plants: three stems each of two genotypes, drawn from the models of Didden's thesis, " +
      'Table 5.2. Put in: R 0.0422 and 0.0557, η₁ 0.94 and 0.61, η₂ 4.90 and 7.46, β 155 and 130, γ 0.045 and 0.069.',
    simulated: true,
    analysis: 'compare',
    // The stems were drawn from one model a genotype, and the hierarchical run would take minutes.
    options: { model: 'pooled', scaling: 'step' },
  },
  {
    file: 'pyramidal/study.csv',
    name: 'Pyramidal neurons',
    description:
      'Neurons in the cingulate cortex of 31 subjects in three diagnostic groups. Data of Diggle, Lange and ' +
      'Benes (1991), from the R package spatstat.data (Baddeley, Turner and Rubak; GPL 2 or later).',
    simulated: false,
    analysis: 'compare',
    options: {},
  },
];

function pathOf(file: string): string {
  return join(PACKAGE_ROOT, 'examples', file);
}

/** Stores the examples with a run of each, all or nothing. The worker's reconciler starts the runs. */
export async function importExamples(db: Database, userId: string): Promise<void> {
  const project = await defaultProject(db, userId);
  if (!project || (await db.dataset.count()) > 0) return;
  await db.$transaction(async (tx) => {
    for (const { file, truth, window, analysis, options, ...label } of EXAMPLES) {
      const outline = window === undefined ? undefined : loadWindow(window, {});
      const data =
        truth === undefined
          ? loadPatterns([pathOf(file)], outline, {})
          : loadFrames([pathOf(file)], outline, { truth: pathOf(truth) });
      const dataset = await importDataset(tx, { ...label, projectId: project.id }, data);
      await submitRun(tx, {
        projectId: project.id,
        userId,
        analysis: findAnalysis(analysis),
        options,
        dataset,
        data,
      });
    }
  });
}
