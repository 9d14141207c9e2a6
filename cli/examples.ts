import { join } from 'node:path';
import { findAnalysis, type Dataset } from '../analyses/index.ts';
import type { Database } from '../prisma/client.ts';
import { defaultProject } from '../prisma/projects.ts';
import { importDataset, submitRun } from '../server/submit.ts';
import { simulatedWall, WALL } from './example-wall.ts';
import { loadFrames, loadPatterns, loadWindow } from './inputs.ts';
import { PACKAGE_ROOT } from './package-info.ts';

interface Files {
  readonly file: string;
  /** For a file of points, which has none of its own. */
  readonly window?: string;
  /** For a sequence of frames, the file of its true positions. */
  readonly truth?: string;
}

interface Example {
  /** Its files, or what makes it. */
  readonly source: Files | (() => Dataset);
  readonly name: string;
  readonly description: string;
  readonly simulated: boolean;
  readonly analysis: string;
  readonly options: object;
}

const EXAMPLES: readonly Example[] = [
  {
    source: simulatedWall,
    name: 'Brick wall (simulated)',
    description: `A simulated image, not a photograph. Put in: slant ${WALL.slant}°, tilt ${WALL.tilt}°, and a focal length of ${WALL.focal} pixels.`,
    simulated: true,
    analysis: 'orient',
    options: { focal: WALL.focal },
  },
  {
    source: {
      file: 'drift-simulated/detected.csv',
      truth: 'drift-simulated/true.csv',
      window: 'rect:0,200,0,200',
    },
    name: 'Drifting objects (simulated)',
    description:
      'Simulated data: 40 frames of about a dozen objects at nearly constant velocity, with their true positions. ' +
      'Put in: detection probability 0.9, an error of SD 1, and 5 false detections a frame.',
    simulated: true,
    analysis: 'track',
    options: { detection: 0.9, clutter: 5, noiseSd: 1 },
  },
  {
    source: { file: 'spruce-simulated/study.csv' },
    name: 'Spruce, surveyed plot (simulated)',
    description:
      'Simulated data, not real trees: 164 true positions, and the 207 that a detector reports with the errors of Lund, ' +
      'Penttinen and Rudemo. Put in: p 0.941, λ 0.000275, μ −0.342 and 0.0815, σ 1.023 and 1.424, ρ −0.034.',
    simulated: true,
    analysis: 'calibrate',
    options: {},
  },
  {
    source: { file: 'spruce-simulated/other-observed.csv', window: 'rect:0,400,0,410' },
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
    source: { file: 'maize-simulated/study.csv' },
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
    source: { file: 'pyramidal/study.csv' },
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

function load({ file, truth, window }: Files): Dataset {
  const outline = window === undefined ? undefined : loadWindow(window, {});
  return truth === undefined
    ? loadPatterns([pathOf(file)], outline, {})
    : loadFrames([pathOf(file)], outline, { truth: pathOf(truth) });
}

/** Stores the examples with a run of each, all or nothing. The worker's reconciler starts the runs. */
export async function importExamples(db: Database, userId: string): Promise<void> {
  const project = await defaultProject(db, userId);
  if (!project || (await db.dataset.count()) > 0) return;
  // Loaded first, as a transaction has a time limit.
  const loaded = EXAMPLES.map(({ source, ...example }) => ({
    ...example,
    data: typeof source === 'function' ? source() : load(source),
  }));
  await db.$transaction(async (tx) => {
    for (const { data, analysis, options, ...label } of loaded) {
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
